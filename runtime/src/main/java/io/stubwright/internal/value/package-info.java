/**
 * Spells the JDK's values as Jackson does, for the codecs that {@code ValueFormat} hands out.
 * Nothing here asks a name server, whatever text it is given.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.internal.value;
