package io.stubwright.it.engine;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;

class LocalChannelContractTest extends TwoWayContract {
  @Override
  protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) {
    return closeAfter(RpcChannel.inProcess(server, callbacks));
  }

  @Override
  protected RawConnection connectRaw(RpcEndpoint server) {
    return closeAfter(new ScriptedPeer(server));
  }
}
