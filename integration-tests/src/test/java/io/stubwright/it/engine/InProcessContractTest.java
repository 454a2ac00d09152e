package io.stubwright.it.engine;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.TransportContract;
import io.stubwright.it.contract.WireCase;
import java.nio.charset.StandardCharsets;

class InProcessContractTest extends TransportContract {
  @Override
  protected RpcTransport connect(RpcEndpoint endpoint) {
    return closeAfter(RpcTransport.inProcess(endpoint));
  }

  @Override
  protected String exchange(RpcEndpoint endpoint, WireCase wireCase) {
    return new String(endpoint.handle(wireCase.body()).join(), StandardCharsets.UTF_8);
  }
}
