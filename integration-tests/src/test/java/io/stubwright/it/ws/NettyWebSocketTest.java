package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.it.netty.NoLeaks;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** The two-way contract, and the tests of faults, frames and slow peers, on Netty. */
class NettyWebSocketTest {
  @Nested
  @ExtendWith(NoLeaks.class)
  class Contract extends TwoWayContract {
    @Override
    protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) {
      return closeAfter(
          RpcWsClient.builder(serve(server).webSocketUri("/rpc")).endpoint(callbacks).connect());
    }

    @Override
    protected RawConnection connectRaw(RpcEndpoint server) throws IOException {
      return closeAfter(new RawSocket(serve(server).port())).upgrade();
    }

    private RpcNettyServer serve(RpcEndpoint endpoint) {
      return closeAfter(RpcNettyServer.builder().mount("/rpc", endpoint).start());
    }
  }

  @Nested
  @ExtendWith(NoLeaks.class)
  class NetworkFaults extends NetworkFaultTest {
    /** It is slow and tests the client, which the parent has done. */
    @Override
    void aCutWhileTheClientDoesNotReadIsFoundWhenItReadsAgain() {}

    @Override
    boolean isOnNetty() {
      return true;
    }
  }

  @Nested
  @ExtendWith(NoLeaks.class)
  class Frames extends FramesTest {
    @Override
    boolean isOnNetty() {
      return true;
    }
  }

  @Nested
  @ExtendWith(NoLeaks.class)
  class SlowPeers extends SlowPeerTest {
    /** It is slow and tests the client, which the parent has done. */
    @Override
    void aBusyClientStopsReadingAndLosesNothing() {}

    @Override
    boolean isOnNetty() {
      return true;
    }
  }
}
