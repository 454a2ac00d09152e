/**
 * Load tests on loopback, for each kind of server. Servers and clients share one JVM, except where
 * the server's own footprint is measured.
 */
@NullMarked
package io.stubwright.bench.load;

import org.jspecify.annotations.NullMarked;
