package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.codeOf;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.Rule;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class AccessTest {
  private static final RpcPrincipal ADA = RpcPrincipal.of("ada").with("admin", true);
  private static final RpcAuthenticator TOKENS =
      RpcAuthenticator.bearer(Map.of("ada-token", ADA, "bob-token", RpcPrincipal.of("bob")));

  private final DeskService desk = new DeskService();

  private DeskClient client(RpcAuthenticator authenticator, RpcHeaders headers) {
    RpcEndpoint endpoint = desk.endpoint().authenticator(authenticator).build();
    return new DeskClient(RpcTransport.inProcess(endpoint).withHeaders(headers));
  }

  private static RpcHeaders authorization(String value) {
    return RpcHeaders.of("authorization", value);
  }

  @Test
  void aBearerTokenNamesThePrincipal() {
    desk.body = call -> call.principal().orElseThrow().getName();

    assertThat(client(TOKENS, authorization("bearer ada-token")).guarded(1)).isEqualTo("ada");
    assertThat(codeOf(() -> client(TOKENS, authorization("Bearer bob-token")).guarded(1)))
        .isEqualTo(-32003);
    for (String wrong : List.of("Bearer ada-toke", "Bearer", "Basic ada-token", "ada-token")) {
      assertThat(codeOf(client(TOKENS, authorization(wrong))::undeclared)).isEqualTo(-32001);
    }
    assertThat(codeOf(client(TOKENS, RpcHeaders.empty())::undeclared)).isEqualTo(-32001);
    assertThat(desk.runs).hasValue(1);
  }

  @Test
  void onlyMissingCredentialsFallThrough() {
    RpcAuthenticator any =
        TOKENS
            .or(RpcAuthenticator.apiKey("X-Key", Map.of("key", ADA)))
            .or(RpcAuthenticator.cookie("sid", token -> token.equals("s") ? ADA : null))
            .orAnonymous();

    assertThat(client(any, RpcHeaders.of("x-key", "key")).guarded(1)).isEqualTo("ran");
    assertThat(client(any, RpcHeaders.empty().withCookie("sid", "s")).guarded(1)).isEqualTo("ran");
    assertThat(client(any, RpcHeaders.empty()).undeclared()).isEqualTo("ran");
    assertThat(codeOf(() -> client(any, RpcHeaders.empty()).guarded(1))).isEqualTo(-32001);
    assertThat(codeOf(client(any, authorization("Bearer no").plus("X-Key", "key"))::undeclared))
        .isEqualTo(-32001);
  }

  @Test
  void everyWayInAsksTheAuthenticator() {
    RpcEndpoint endpoint = desk.endpoint().authenticator(TOKENS).build();

    assertThat(handle(endpoint, request("nope", "[]")).at("/error/code").asInt()).isEqualTo(-32001);
    assertThat(codeOf(() -> RpcChannel.inProcess(endpoint, endpoint))).isEqualTo(-32001);
  }

  @Test
  void whatThrowsRefuses() {
    RpcAuthenticator broken =
        remote -> {
          throw new IOException("directory is down");
        };
    Rule brokenRule = session -> session.get("missing", Boolean.class).orElseThrow();
    RpcEndpoint ruled = desk.endpoint().rule("admin", Rule.not(brokenRule)).build();

    assertThat(codeOf(client(broken, RpcHeaders.empty())::undeclared)).isEqualTo(-32603);
    assertThat(handle(ruled, request("guarded", "[1]")).at("/error/code").asInt())
        .isEqualTo(-32603);
    assertThat(desk.runs).hasValue(0);
  }

  @Test
  void rulesCoverNotificationsAndEachBatchItemAndHideParameterErrors() {
    JsonNode replies =
        handle(
            desk.endpoint().build(),
            batch(
                notification("guardedNote", "[]"),
                request("guarded", "{'nmber':'x'}"),
                request("undeclared", "[]"),
                request("guarded", "[1]")));

    assertThat(replies)
        .map(reply -> reply.at("/error/code").asInt(0))
        .containsExactly(-32003, 0, -32003);
    assertThat(replies.toString()).doesNotContain("number");
    assertThat(desk.runs).hasValue(1);
  }

  @Test
  void aLoginInTheSessionOpensARuleForThatSessionAlone() {
    RpcEndpoint endpoint = desk.endpoint().build();
    DeskClient client = new DeskClient(RpcTransport.inProcess(endpoint));
    desk.body =
        call -> {
          call.session().set("admin", true);
          return "in";
        };
    client.undeclared();

    assertThat(client.guarded(1)).isEqualTo("in");
    assertThat(codeOf(() -> new DeskClient(RpcTransport.inProcess(endpoint)).guarded(1)))
        .isEqualTo(-32003);
  }

  @Test
  void builtInRulesReadTheSessionAndThenThePrincipal() {
    RpcPrincipal principal =
        RpcPrincipal.of(
            "p", Map.of("level", 3L, "day", DayOfWeek.MONDAY, "roles", List.of("ops"), "on", true));
    Rule yes = Rule.has("level");
    Rule no = Rule.has("absent");
    List<Rule> passing =
        List.of(
            Rule.equalTo("level", 3),
            Rule.equalTo("level", 3.0),
            Rule.equalTo("day", "MONDAY"),
            Rule.has("roles", "ops"),
            Rule.any(no, yes),
            Rule.all(yes, Rule.not(no)));
    List<Rule> failing =
        List.of(
            Rule.is("on"),
            Rule.is("level"),
            Rule.equalTo("level", "3"),
            Rule.has("roles", "dev"),
            Rule.any(),
            Rule.all(yes, no));
    desk.body =
        call -> {
          call.session().set("on", false);
          return passing.stream().filter(rule -> rule.test(call.session())).count()
              + "/"
              + failing.stream().filter(rule -> rule.test(call.session())).count();
        };

    assertThat(
            new DeskClient(RpcTransport.inProcess(desk.endpoint().build()).withPrincipal(principal))
                .undeclared())
        .isEqualTo("6/0");
  }
}
