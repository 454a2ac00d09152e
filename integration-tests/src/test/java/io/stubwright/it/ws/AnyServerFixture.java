package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;

/** For tests that run on {@link RpcWsServer}, and through a subclass on Netty. */
abstract class AnyServerFixture extends WsFixture {
  boolean isOnNetty() {
    return false;
  }

  final AnyServer.Builder anyServer(RpcEndpoint endpoint) {
    return new AnyServer.Builder(endpoint, isOnNetty());
  }

  final AnyServer start(AnyServer.Builder server) {
    return closeAfter(server.start());
  }

  final AnyServer serveOnAny(RpcEndpoint endpoint) {
    return start(anyServer(endpoint));
  }

  final RpcWsClient.Builder client(AnyServer server) {
    return client(server.uri());
  }

  final RawSocket raw(AnyServer server) throws IOException {
    return closeAfter(new RawSocket(server.port()));
  }
}
