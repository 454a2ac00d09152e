/**
 * The two hosts: on the JDK's own HTTP server, and inside someone else's. They bound requests in
 * number and in time, and close in order. The answers come from the package {@code rules}.
 */
@NullMarked
package io.stubwright.http.internal.server;

import org.jspecify.annotations.NullMarked;
