package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.it.servlet.Container;
import io.stubwright.servlet.RpcServletHost;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsClient;
import org.junit.jupiter.api.Nested;

/** The two-way contract in real servlet containers. */
class ServletWsContractTest {
  @Nested
  class Tomcat extends Contract {
    Tomcat() {
      super(Container.TOMCAT, false);
    }
  }

  @Nested
  class TomcatCbor extends Contract {
    TomcatCbor() {
      super(Container.TOMCAT, true);
    }
  }

  @Nested
  class Jetty extends Contract {
    Jetty() {
      super(Container.JETTY, false);
    }
  }

  @Nested
  class JettyCbor extends Contract {
    JettyCbor() {
      super(Container.JETTY, true);
    }
  }

  abstract static class Contract extends TwoWayContract {
    private final Container container;
    private final boolean cbor;

    Contract(Container container, boolean cbor) {
      this.container = container;
      this.cbor = cbor;
    }

    @Override
    protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) throws Exception {
      RpcWsClient.Builder client = RpcWsClient.builder(serve(server).uri()).endpoint(callbacks);
      return closeAfter((cbor ? client.format(RpcCbor.format()) : client).connect());
    }

    @Override
    protected RawConnection connectRaw(RpcEndpoint server) throws Exception {
      Deployed deployed = serve(server);
      RawSocket raw = closeAfter(new RawSocket(deployed.port()));
      return cbor
          ? CborContractTest.inCbor(raw.upgradeAt(deployed.path(), CborContractTest.OFFER))
          : raw.upgradeAt(deployed.path());
    }

    private Deployed serve(RpcEndpoint endpoint) throws Exception {
      RpcServletHost.Builder host = RpcServletHost.builder().mount("/rpc", endpoint);
      return closeAfter(Deployed.in(container, host.format(RpcCbor.format()), context -> {}));
    }
  }
}
