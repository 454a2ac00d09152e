/**
 * JSON-RPC over HTTP. {@link io.stubwright.http.RpcHttpServer} serves endpoints, {@link
 * io.stubwright.http.RpcHttpHandler} mounts one in another server, and {@link
 * io.stubwright.http.RpcHttpClient} carries the calls of generated clients.
 */
@NullMarked
package io.stubwright.http;

import org.jspecify.annotations.NullMarked;
