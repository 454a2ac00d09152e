/**
 * The WebSocket server. One thread accepts sockets and moves their bytes, through TLS if there is
 * any. Each socket serves a handshake, and then the frames of a connection that is joined to a
 * channel.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.server;
