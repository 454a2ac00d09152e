package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.it.servlet.Container;
import io.stubwright.it.servlet.Http2Bridge;
import io.stubwright.servlet.RpcServletHost;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.net.URI;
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

  /** Tomcat has no WebSocket inside HTTP/2. */
  @Nested
  class JettyHttp2 extends Contract {
    JettyHttp2() {
      super(Container.JETTY, false);
    }

    @Override
    int port(Deployed deployed) throws IOException {
      return closeAfter(new Http2Bridge(deployed.application().tlsPort())).port();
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
      Deployed deployed = serve(server);
      URI uri = URI.create("ws://127.0.0.1:" + port(deployed) + deployed.path());
      RpcWsClient.Builder client = RpcWsClient.builder(uri).endpoint(callbacks);
      return closeAfter((cbor ? client.format(RpcCbor.format()) : client).connect());
    }

    @Override
    protected RawConnection connectRaw(RpcEndpoint server) throws Exception {
      Deployed deployed = serve(server);
      RawSocket raw = closeAfter(new RawSocket(port(deployed)));
      return cbor
          ? CborContractTest.inCbor(raw.upgradeAt(deployed.path(), CborContractTest.OFFER))
          : raw.upgradeAt(deployed.path());
    }

    int port(Deployed deployed) throws IOException {
      return deployed.port();
    }

    private Deployed serve(RpcEndpoint endpoint) throws Exception {
      RpcServletHost.Builder host = RpcServletHost.builder().mount("/rpc", endpoint);
      return closeAfter(Deployed.in(container, host.format(RpcCbor.format()), context -> {}));
    }
  }
}
