/**
 * WebSocket through the container's Jakarta WebSocket implementation. The rules are those of every
 * host; this room adapts the handshake and the session to them.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.servlet.internal.ws;
