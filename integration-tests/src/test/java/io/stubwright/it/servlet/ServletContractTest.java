package io.stubwright.it.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.HttpContract;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.servlet.RpcServletHost;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The transport contract in each container, over each version of HTTP. */
class ServletContractTest {
  abstract static class InContainer extends HttpContract {
    private final Set<String> protocols = ConcurrentHashMap.newKeySet();
    private final Container container;
    private final boolean http2;
    private HttpClient overTls;

    InContainer(Container container, boolean http2) {
      this.container = container;
      this.http2 = http2;
    }

    @Override
    protected URI serve(RpcEndpoint endpoint) throws Exception {
      Container.Application application =
          closeAfter(
              container.start(
                  (classes, context) -> {
                    ServletFixture.addFilter(
                        context,
                        true,
                        (request, response, chain) -> {
                          protocols.add(request.getProtocol());
                          chain.doFilter(request, response);
                        });
                    RpcServletHost.builder()
                        .mount("/rpc", endpoint)
                        .closeGrace(Duration.ZERO)
                        .register(context);
                  }));
      return http2 ? application.tlsUri("/rpc") : application.uri("/rpc");
    }

    @Override
    protected RpcHttpClient.Builder client(URI uri) throws Exception {
      int port = http2 ? closeAfter(new Http2Bridge(uri.getPort())).port() : uri.getPort();
      return super.client(URI.create("http://127.0.0.1:" + port + uri.getPath()));
    }

    @Override
    protected HttpClient plainClient() throws Exception {
      if (http2 && overTls == null) {
        overTls = HttpClient.newBuilder().sslContext(Certificates.anonymous()).build();
      }
      return http2 ? overTls : super.plainClient();
    }

    @Test
    void callsUseTheProtocolMeant() throws Exception {
      assertThat(new LabClient(connect(lab.endpoint().build())).count(2)).containsExactly(0, 1);
      RpcHttpClient.Builder direct = RpcHttpClient.builder(serve(lab.endpoint().build()));
      if (http2) {
        direct.tls(Certificates.anonymous()).http2(true);
      }
      new LabClient(closeAfter(direct.build())).notes();
      PlainHttp.send(plainClient(), "GET", serve(lab.endpoint().build()), BodyPublishers.noBody());

      assertThat(protocols).containsExactly(http2 ? "HTTP/2.0" : "HTTP/1.1");
    }
  }

  @Nested
  class TomcatHttp11 extends InContainer {
    TomcatHttp11() {
      super(Container.TOMCAT, false);
    }
  }

  @Nested
  class TomcatHttp2 extends InContainer {
    TomcatHttp2() {
      super(Container.TOMCAT, true);
    }
  }

  @Nested
  class JettyHttp11 extends InContainer {
    JettyHttp11() {
      super(Container.JETTY, false);
    }
  }

  @Nested
  class JettyHttp2 extends InContainer {
    JettyHttp2() {
      super(Container.JETTY, true);
    }
  }
}
