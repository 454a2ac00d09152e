package io.stubwright.it.explorer;

import static io.stubwright.it.http.PlainHttp.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcEndpoint;
import io.stubwright.Rule;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentTest {
  private final RpcEndpoint bank = new Bank().endpoint().build();
  private final RpcHttpServer server =
      RpcHttpServer.builder()
          .mount("/rpc", bank)
          .mount("/guarded", bank.toBuilder().discovery(Rule.is("admin")).build())
          .mount("/off", bank.toBuilder().discovery(false).build())
          .explorer("/docs")
          .start();

  @AfterEach
  void closeServer() {
    server.close();
  }

  private Reply document(String query, String... headers) throws Exception {
    return get(URI.create(server.uri("/docs/openrpc.json") + query), headers);
  }

  @Test
  void theDocumentIsTheFirstEndpointsUnlessAnotherIsNamed() throws Exception {
    assertThat(document("").text()).isEqualTo(bank.openRpc().toString());
    assertThat(document("?endpoint=/nowhere").status()).isEqualTo(404);
  }

  @Test
  void whatGuardsDiscoveryGuardsTheDocument() throws Exception {
    Reply anonymous = document("?endpoint=/guarded");

    assertThat(anonymous.status()).isIn(401, 403);
    assertThat(anonymous.text()).doesNotContain("withdraw");
    assertThat(document("?endpoint=/guarded", "Authorization", "Bearer it's-ada").text())
        .contains("account.withdraw");
    assertThat(document("", "Authorization", "Bearer wrong").status()).isEqualTo(401);
    assertThat(document("?endpoint=/off").status()).isEqualTo(404);
    assertThat(document("", "Origin", "https://other.example").status()).isEqualTo(403);
  }

  @Test
  void thePageNamesNoMethodAndMayLoadNothing() throws Exception {
    Reply page = get(server.uri("/docs"));

    assertThat(page.text()).doesNotContain("withdraw").isEqualTo(get(server.uri("/docs/")).text());
    assertThat(page.header("Content-Security-Policy"))
        .startsWith("default-src 'none'; script-src 'sha256-")
        .contains("connect-src 'self';")
        .doesNotContain("unsafe", "http");
  }

  private RpcHttpServer.Builder withSocket(String path, String address) {
    return RpcHttpServer.builder()
        .mount("/rpc", bank)
        .explorer("/docs")
        .explorerWebSocket(path, URI.create(address));
  }

  @Test
  void thePolicyAdmitsTheWebSocketsAddressAndNoMore() throws Exception {
    try (RpcHttpServer beside = withSocket("/rpc", "ws://127.0.0.1:81/a;b,c").start()) {
      assertThat(get(beside.uri("/docs")).header("Content-Security-Policy"))
          .contains("connect-src 'self' ws://127.0.0.1:81/a%3Bb%2Cc;");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/rpc, http://localhost/rpc, must start with ws://",
    "/rpc, /rpc, must start with ws://",
    "/rpc, ws://localhost/rpc?key=secret, the page is public",
    "/rpc, ws://ada:secret@localhost/rpc, the page is public",
    "/rpc, ws://[::1]:81/rpc, IPv6",
    "/other, ws://localhost/rpc, the mounts are [/rpc]"
  })
  void anAddressThatThePageCannotUseIsRefused(String path, String address, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(withSocket(path, address)::start)
        .withMessageContaining(cause)
        .withMessageNotContaining("secret");
  }
}
