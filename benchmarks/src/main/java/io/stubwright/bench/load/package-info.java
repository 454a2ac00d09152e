/** Load tests on loopback, with servers and clients in one JVM. */
@NullMarked
package io.stubwright.bench.load;

import org.jspecify.annotations.NullMarked;
