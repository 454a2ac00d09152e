package io.stubwright.it.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's nginx configuration, with only its ports and key files replaced. */
class DeploymentTest extends HttpFixture {
  private static final Path PAGE = Path.of("..", "docs", "deployment.md");
  private static final String SITE = "https://rpc.example.com";

  @TempDir Path folder;
  private URI uri;

  @BeforeEach
  void startServersAndNginx() throws Exception {
    RpcEndpoint endpoint = endpoint().trustedProxies("127.0.0.1").build();
    RpcHttpServer http =
        closeAfter(RpcHttpServer.builder().mount("/rpc", endpoint).allowOrigins(SITE).start());
    RpcWsServer ws =
        closeAfter(RpcWsServer.builder().mount("/rpc", endpoint).allowOrigins(SITE).start());
    String page = Files.readString(PAGE);
    int start = page.indexOf("```nginx") + "```nginx".length();
    String site = page.substring(start, page.indexOf("```", start));
    Nginx nginx =
        new Nginx(
            folder,
            port ->
                replaced(
                    site,
                    Map.of(
                        ":8080;", ":" + http.port() + ";",
                        ":8081;", ":" + ws.port() + ";",
                        "listen 443", "listen 127.0.0.1:" + port,
                        "/etc/ssl/rpc/fullchain.pem", "server.pem",
                        "/etc/ssl/rpc/privkey.pem", "server.pem")));
    uri = closeAfter(nginx).uri();
  }

  private static String replaced(String text, Map<String, String> replacements) {
    String result = text;
    for (Map.Entry<String, String> replacement : replacements.entrySet()) {
      assertThat(text).containsOnlyOnce(replacement.getKey());
      result = result.replace(replacement.getKey(), replacement.getValue());
    }
    return result;
  }

  private RpcHttpClient.Builder client() throws Exception {
    return RpcHttpClient.builder(uri).tls(Certificates.anonymous());
  }

  @Test
  void aCallFromTheSitesPageMayBeAsLargeAsTheEndpointAllows() throws Exception {
    ShopClient client = new ShopClient(connect(client().header("Origin", SITE)));

    assertThat(client.stock("x".repeat(9 << 20))).isEqualTo(shop.stock.get());
  }

  @Test
  void theAddressIsTheCallersAndNotWhatItClaims() throws Exception {
    InetAddress caller = InetAddress.getByName("127.0.0.2");
    RawSocket socket =
        closeAfter(
            new RawSocket(
                Certificates.anonymous()
                    .getSocketFactory()
                    .createSocket(uri.getHost(), uri.getPort(), caller, 0)));
    socket.post(
        PlainHttp.call("shop.address", "[]"),
        "Host: rpc.example.com",
        "X-Forwarded-For: 203.0.113.7");

    assertThat(socket.readMessage()).contains("\"result\":\"127.0.0.2\"");
  }

  @Test
  void eachItemOfAStreamArrivesBeforeTheNextIsMade() throws Exception {
    try (Stream<String> stream = new LabClient(connect(client())).fed()) {
      Iterator<String> items = stream.iterator();
      for (String item : new String[] {"first", "second"}) {
        lab.feed.add(item);
        assertThat(items.next()).isEqualTo(item);
      }
    }
  }

  @Test
  void aWebSocketCarriesCallsBothWays() throws Exception {
    RpcWsClient ws =
        closeAfter(
            RpcWsClient.builder(URI.create("wss://" + uri.getAuthority() + "/rpc"))
                .tls(Certificates.anonymous())
                .endpoint(closeAfter(new LabService()).endpoint().build())
                .connect());

    assertThat(new LabClient(ws).bounce(3)).isEqualTo(3);
  }
}
