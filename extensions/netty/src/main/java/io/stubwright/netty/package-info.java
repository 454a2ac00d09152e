/**
 * A server on Netty that has HTTP/1.1, HTTP/2 and WebSocket on one port. Start with {@link
 * io.stubwright.netty.RpcNettyServer}.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.netty;
