package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.it.servlet.Container;
import io.stubwright.servlet.RpcServletHost;
import io.stubwright.ws.RpcWsClient;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import java.io.IOException;
import java.time.Duration;

/** Servlet hosts in real containers, closed after each test. */
abstract class ServletWsFixture extends WsFixture {
  static RpcServletHost.Builder host(RpcEndpoint endpoint) {
    return RpcServletHost.builder().mount("/rpc", endpoint).closeGrace(Duration.ZERO);
  }

  final Deployed deploy(Container container, RpcServletHost.Builder host, Filter... filters)
      throws Exception {
    return closeAfter(
        Deployed.in(
            container,
            host,
            context -> {
              for (Filter filter : filters) {
                FilterRegistration.Dynamic added = context.addFilter(filter.toString(), filter);
                added.setAsyncSupported(true);
                added.addMappingForUrlPatterns(null, true, "/*");
              }
            }));
  }

  final RawSocket raw(Deployed to) throws IOException {
    return closeAfter(new RawSocket(to.port()));
  }

  final RawSocket open(Deployed to, String... headers) throws IOException {
    return raw(to).upgradeAt(to.path(), headers);
  }

  /** The whole response to a handshake that is expected to fail. */
  final String refusal(Deployed to, String... headers) throws IOException {
    return refusalOf(to, RawSocket.request(to.path(), headers));
  }

  final String refusalOf(Deployed to, String request) throws IOException {
    RawSocket raw = raw(to);
    raw.write(request.replace("\r\n\r\n", "\r\nConnection: close\r\n\r\n"));
    return raw.response();
  }

  final RpcWsClient connect(Deployed to) {
    return connect(client(to.uri()).retry(0, SOON));
  }
}
