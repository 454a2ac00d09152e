/**
 * Writes the expressions and statements for one value where it is used: reading, writing,
 * constraints and defaults. It asks {@code CodecClasses} for the codecs that they call.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.emit.codec.value;
