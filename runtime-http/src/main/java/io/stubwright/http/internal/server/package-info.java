/**
 * The host on the JDK's own HTTP server. It listens, bounds requests in number and in time, and
 * closes in order. The answers come from the package {@code rules}.
 */
@NullMarked
package io.stubwright.http.internal.server;

import org.jspecify.annotations.NullMarked;
