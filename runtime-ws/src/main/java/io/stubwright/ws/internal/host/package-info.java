/**
 * What every server of WebSocket shares, whoever owns the sockets: the options, letting a client
 * in, and the life of its connection. A host reads the handshake, takes it through the {@code
 * Doorway}, and joins its socket to a {@code HostedConnection} as a {@code HostSocket}. One that
 * runs inside another server also uses {@code OpenConnections} and {@code PartialMessages}.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.host;
