package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import java.net.URI;
import org.eclipse.jetty.server.HttpConnectionFactory;

class JettyContractTest extends HttpContract {
  @Override
  protected URI serve(RpcEndpoint endpoint) throws Exception {
    return closeAfter(new JettyServer(endpoint, new HttpConnectionFactory())).uri();
  }
}
