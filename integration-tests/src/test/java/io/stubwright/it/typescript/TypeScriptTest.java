package io.stubwright.it.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.stubwright.it.explorer.Browser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the generated TypeScript, and OpenRPC's own tools, against real servers. */
@ExtendWith(Node.class)
class TypeScriptTest {
  @Test
  void everyModulePassesTheStrictestCheckForBrowsers() throws Exception {
    Node.tsc("-p", "tsconfig.browser.json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "calls",
        "values",
        "unions",
        "connection",
        "faults",
        "http",
        "openrpc",
        "dialects",
        "order",
        "subscriptions"
      })
  void passesOnNode(String script) throws Exception {
    try (Servers servers = new Servers();
        Node.Script node =
            Node.start(
                script + ".test",
                Map.of(
                    "HTTP_URL", servers.http.uri("/rpc").toString(),
                    "WS_URL", servers.ws.uri("/rpc").toString(),
                    "TOKEN", Servers.TOKEN))) {
      assertThat(node.output()).containsPattern("pass [1-9]").contains("fail 0", "cancelled 0");
    }
  }

  @Test
  void worksInABrowserFromAnotherOrigin() throws IOException {
    // The JDK reads its settings as the first server is made, and other tests count on ours.
    new Servers().close();
    HttpServer site =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site.createContext("/", TypeScriptTest::serveCompiled);
    site.start();
    String origin = "http://127.0.0.1:" + site.getAddress().getPort();
    try (Browser browser = Browser.start();
        Servers servers = new Servers(origin)) {
      browser.driver.get(origin);

      Object seen =
          browser.driver.executeScript(
              "return import('/browser.js').then(page => page.tour(...arguments))",
              servers.http.uri("/guarded").toString(),
              servers.ws.uri("/guarded").toString(),
              Servers.TOKEN);

      assertThat(seen).isEqualTo("42 ann 9007199254740993 x ann 9007199254740993 x");
    } finally {
      site.stop(0);
    }
  }

  private static void serveCompiled(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    boolean script = path.endsWith(".js");
    byte[] body =
        script
            ? Files.readAllBytes(Path.of(Node.WORK.toString(), "out", path))
            : "<p>".getBytes(UTF_8);
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", script ? "text/javascript" : "text/html");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
