/**
 * The rules of JSON-RPC over WebSocket that do not depend on who moves the bytes: handshakes and
 * their refusals, formats, close codes, pings and connection age. The client and every host use
 * them.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws.internal.protocol;
