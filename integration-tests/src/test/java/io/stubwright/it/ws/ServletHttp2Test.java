package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.it.explorer.Browser;
import io.stubwright.it.servlet.Container;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** A browser whose page came over HTTP/2 opens a WebSocket on the same port. */
class ServletHttp2Test extends ServletWsFixture {
  private static final String ECHO =
      """
      const [url, size, done] = arguments;
      const socket = new WebSocket(url, ["jsonrpc", "bearer.c2VjcmV0"]);
      const call = {jsonrpc: "2.0", method: "echo", params: ["x".repeat(size)], id: 1};
      socket.onopen = () => socket.send(JSON.stringify(call));
      let length;
      socket.onmessage = event => {
        length = JSON.parse(event.data).result.length;
        socket.close(1000);
      };
      socket.onclose = event => done(`${socket.protocol} ${length} ${event.code}`);
      """;

  @Test
  void jettyTunnelsItAndTomcatHasTheBrowserUseHttp1() throws Exception {
    Browser browser = closeAfter(Browser.start());
    browser.driver.executeCdpCommand("Security.setIgnoreCertificateErrors", Map.of("ignore", true));

    assertThat(requestsFor(browser, Container.JETTY))
        .containsExactly("GET HTTP/2.0", "CONNECT HTTP/2.0");
    assertThat(requestsFor(browser, Container.TOMCAT))
        .containsExactly("GET HTTP/2.0", "GET HTTP/1.1");
  }

  private List<String> requestsFor(Browser browser, Container container) throws Exception {
    List<String> requests = new CopyOnWriteArrayList<>();
    Filter servesAPage =
        (request, response, chain) -> {
          HttpServletRequest http = (HttpServletRequest) request;
          requests.add(http.getMethod() + " " + http.getProtocol());
          if (http.getRequestURI().endsWith("/page")) {
            response.setContentType("text/html");
            response.getWriter().print("<title>A page</title>");
          } else {
            chain.doFilter(request, response);
          }
        };
    RpcAuthenticator bearer = RpcAuthenticator.bearer(Map.of("secret", RpcPrincipal.of("ada")));
    RpcEndpoint endpoint = lab.endpoint().authenticator(bearer).build();
    Deployed host = deploy(container, host(endpoint).mount("/page", endpoint), servesAPage);
    browser.driver.get(host.application().tlsUri("/page").toString());
    String url = host.application().tlsUri("/rpc").toString().replace("https:", "wss:");

    assertThat(browser.driver.executeAsyncScript(ECHO, url, 1_000_000))
        .isEqualTo("jsonrpc 1000000 1000");
    eventually().until(() -> endpoint.sessions().isEmpty());
    return requests;
  }
}
