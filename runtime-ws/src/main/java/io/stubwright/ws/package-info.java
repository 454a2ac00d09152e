/**
 * Two-way JSON-RPC over WebSocket: {@link io.stubwright.ws.RpcWsServer} and {@link
 * io.stubwright.ws.RpcWsClient}.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.ws;
