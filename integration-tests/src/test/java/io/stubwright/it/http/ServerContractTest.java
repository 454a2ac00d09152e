package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpServer;
import java.net.URI;

class ServerContractTest extends HttpContract {
  @Override
  protected URI serve(RpcEndpoint endpoint) {
    return closeAfter(RpcHttpServer.builder().mount("/rpc", endpoint).start()).uri("/rpc");
  }
}
