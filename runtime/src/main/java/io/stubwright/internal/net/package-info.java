/**
 * The rules of headers, addresses, origins and proxies. The engine, HTTP and WebSocket share them.
 */
package io.stubwright.internal.net;
