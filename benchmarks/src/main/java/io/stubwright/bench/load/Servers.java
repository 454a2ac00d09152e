package io.stubwright.bench.load;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsServer;
import java.net.URI;

/** What serves an endpoint over HTTP and WebSocket. */
record Servers(URI http, URI webSocket, Runnable closer) {
  enum Kind {
    /** {@link RpcHttpServer} and {@link RpcWsServer}. */
    CORE,
    NETTY
  }

  static Servers start(Kind kind, RpcEndpoint endpoint) {
    if (kind == Kind.NETTY) {
      RpcNettyServer netty = RpcNettyServer.builder().mount("/rpc", endpoint).start();
      return new Servers(netty.uri("/rpc"), netty.webSocketUri("/rpc"), netty::close);
    }
    RpcHttpServer http = RpcHttpServer.builder().mount("/rpc", endpoint).start();
    RpcWsServer ws = RpcWsServer.builder().mount("/rpc", endpoint).start();
    return new Servers(
        http.uri("/rpc"),
        ws.uri("/rpc"),
        () -> {
          ws.close();
          http.close();
        });
  }
}
