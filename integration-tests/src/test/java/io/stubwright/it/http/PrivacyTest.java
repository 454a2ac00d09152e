package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.get;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.Rule;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.it.engine.CapturedLog;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What keeps one caller's replies from another, in caches and on other sites. */
class PrivacyTest extends HttpFixture {
  private static final RpcAuthenticator BY_KEY =
      RpcAuthenticator.apiKey("X-Api-Key", Map.of("k", RpcPrincipal.of("ada")));

  private final CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));

  @RpcService("club")
  interface Club {
    @RpcRequires("member")
    @RpcReadOnly(maxAge = "30s", shared = true)
    String news();
  }

  private List<String> warnings() {
    return log.lines.stream().filter(line -> line.startsWith("SECURITY")).toList();
  }

  @Test
  void aSharedMethodBehindAnAuthenticatorIsWarnedOfWhenItIsMounted() {
    start(server());
    assertThat(warnings()).isEmpty();

    start(server(endpoint().authenticator(BY_KEY).discovery(false)));
    assertThat(warnings())
        .hasSize(2)
        .allMatch(
            line -> line.contains("has an authenticator") && line.contains("Remove shared = true"));
    assertThat(String.join("", warnings())).contains("\"shop.greeting\"", "\"shop.visit\"");
  }

  @Test
  void soIsOneWithRulesAndInAnotherServer() {
    RpcEndpoint club =
        RpcEndpoint.builder()
            .add(new PrivacyTest_ClubDispatcher(() -> "news"))
            .rule("member", Rule.is("member"))
            .build();
    RpcHttpHandler.builder(club).build();

    assertThat(warnings()).singleElement().asString().contains("\"club.news\"", "[member]");
  }

  @Test
  void aPrivateReplyVariesOnEveryHeaderThatTheAuthenticatorLookedFor() throws Exception {
    RpcAuthenticator own =
        remote ->
            RpcPrincipal.of(
                remote.headers().first("X-Tenant").orElse("none")
                    + remote.headers().all("authorization"));
    URI uri = start(server(endpoint().authenticator(BY_KEY.or(own))));
    URI stock = URI.create(uri + "?method=shop.stock&params=%5B%22tea%22%5D");

    Reply byKey = get(stock, "X-Api-Key", "k");
    assertThat(vary(byKey)).contains("x-api-key", "authorization", "cookie");
    assertThat(vary(get(stock, "X-Api-Key", "k", "If-None-Match", byKey.header("ETag"))))
        .isEqualTo(vary(byKey));
    assertThat(vary(get(stock))).contains("x-api-key", "x-tenant").doesNotHaveDuplicates();

    Reply privateByItsCookie = get(URI.create(uri + "?method=shop.visit"), "X-Api-Key", "k");
    assertThat(privateByItsCookie.header("Cache-Control")).startsWith("private");
    assertThat(vary(privateByItsCookie)).contains("x-api-key", "authorization", "cookie");
  }

  @Test
  void a401SaysHowToAuthenticate() throws Exception {
    URI uri = start(server(endpoint().authenticator(BY_KEY)).explorer("/docs"));
    Reply reply = get(uri.resolve("/docs/openrpc.json"));

    assertThat(reply.status()).isEqualTo(401);
    assertThat(reply.header("WWW-Authenticate")).isEqualTo(BY_KEY.challenge());
  }

  @Test
  void aRefusedOriginIsLoggedOnce() throws Exception {
    URI uri = start(server());
    for (int i = 0; i < 3; i++) {
      assertThat(post(uri, PING, "Origin", "https://lost.example").status()).isEqualTo(403);
    }

    assertThat(log.lines).filteredOn(line -> line.contains("https://lost.example")).hasSize(1);
  }

  private static List<String> vary(Reply reply) {
    return List.of(reply.header("Vary").toLowerCase(Locale.ROOT).split(", ", -1));
  }
}
