package io.stubwright.it.netty;

import io.stubwright.RpcEndpoint;
import io.stubwright.it.http.HttpContract;
import io.stubwright.netty.RpcNettyServer;
import java.net.URI;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(NoLeaks.class)
class NettyHttp1ContractTest extends HttpContract {
  @Override
  protected URI serve(RpcEndpoint endpoint) {
    return closeAfter(RpcNettyServer.builder().mount("/rpc", endpoint).start()).uri("/rpc");
  }
}
