/**
 * The server as a whole. It binds the port, gives each socket TLS and the protocol that its first
 * bytes ask for, and closes in order.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.netty.internal.server;
