/**
 * WebSocket on a socket that has asked for it in HTTP/1.1. The handshake, the frames and the life
 * of a connection are those of {@code stubwright-ws}; this room moves their bytes on an event loop.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.netty.internal.ws;
