package io.stubwright.it.explorer;

import static io.stubwright.it.http.PlainHttp.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.Rule;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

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
        .doesNotContain("unsafe", "http");
  }
}
