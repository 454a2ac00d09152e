package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;

class WsContractTest extends TwoWayContract {
  @Override
  protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) {
    return closeAfter(RpcWsClient.builder(serve(server).uri("/rpc")).endpoint(callbacks).connect());
  }

  @Override
  protected RawConnection connectRaw(RpcEndpoint server) throws IOException {
    return closeAfter(new RawSocket(serve(server).port())).upgrade();
  }

  private RpcWsServer serve(RpcEndpoint endpoint) {
    return closeAfter(RpcWsServer.builder().mount("/rpc", endpoint).start());
  }
}
