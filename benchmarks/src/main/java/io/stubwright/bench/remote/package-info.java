/**
 * Calls from a typed client to a server, each in a JVM of its own. {@code StubToServer} starts the
 * JVMs and prints the tables; {@code Stubs} and {@code Servers} name what can be measured.
 */
@NullMarked
package io.stubwright.bench.remote;

import org.jspecify.annotations.NullMarked;
