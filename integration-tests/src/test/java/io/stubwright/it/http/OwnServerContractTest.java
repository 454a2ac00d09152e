package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpHandler;
import java.io.IOException;
import java.net.URI;

class OwnServerContractTest extends HttpContract {
  @Override
  protected URI serve(RpcEndpoint endpoint) throws IOException {
    return closeAfter(new JdkServer(RpcHttpHandler.builder(endpoint).build())).uri();
  }
}
