/**
 * The rules of JSON-RPC over WebSocket that do not depend on who moves the bytes: handshakes and
 * their refusals, formats, close codes, pings and connection age. The server and the client both
 * use them, as can a host that runs inside another server.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.protocol;
