/**
 * What the HTTP client and the HTTP servers both need: media types, gzip and the JDK's JVM-wide
 * settings. It depends on no other package of this module.
 */
@NullMarked
package io.stubwright.http.internal.common;

import org.jspecify.annotations.NullMarked;
