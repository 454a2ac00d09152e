package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.http.RpcHttpServer;
import java.net.URI;

class ApacheContractTest extends HttpContract {
  @Override
  protected URI serve(RpcEndpoint endpoint) {
    return closeAfter(RpcHttpServer.builder().mount("/rpc", endpoint).start()).uri("/rpc");
  }

  @Override
  protected RpcHttpClient.Builder client(URI uri) {
    return RpcHttpClient.builder(uri).engine(RpcHttpEngine.apache());
  }
}
