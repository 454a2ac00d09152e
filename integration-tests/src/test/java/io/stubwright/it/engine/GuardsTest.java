package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Dependency;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcService;
import io.stubwright.Rule;
import io.stubwright.internal.host.Hosts;
import io.stubwright.it.contract.LabService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a caller who is turned away can still learn, or make the server do. */
class GuardsTest {
  private static final Dependency<String> GUARD =
      Dependency.perCall(
          "guard",
          call -> {
            throw new RpcException(RpcException.FORBIDDEN, "Members only");
          });

  private static final AtomicInteger DECODED = new AtomicInteger();

  @RpcService
  interface Costly {
    record Argument(int value) {
      public Argument {
        DECODED.incrementAndGet();
      }
    }

    int take(Argument argument);
  }

  private final LabService lab = new LabService();

  @Test
  void aDependencyOfTheEndpointGuardsDiscoveryAndSubscribingButNotPings() throws Exception {
    RpcEndpoint endpoint =
        lab.endpoint().dependency(GUARD).subscriptions((session, pattern) -> true).build();
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      for (String call :
          List.of(request("rpc.discover", "[]"), request("rpc.subscribe", "['*']"))) {
        peer.sendJson(call);
        assertThat(peer.receive()).contains("Members only");
      }
      assertThat(peer.channel.session().subscriptions()).isEmpty();
      peer.sendJson(request("rpc.ping", "[]"));
      assertThat(peer.receive()).contains("pong");
    }
  }

  @Test
  void aCallPastTheEndpointsRateLimitIsNotDecoded() {
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .add(new GuardsTest_CostlyDispatcher(Costly.Argument::value))
            .rateLimit(1, Duration.ofHours(1))
            .build();
    String call = request("take", "[{'value':5}]");

    var replies = handle(endpoint, Wire.batch(call, call, call));

    assertThat(replies.at("/0/result").asInt()).isEqualTo(5);
    assertThat(replies.at("/2/error/code").asInt()).isEqualTo(RpcException.RATE_LIMITED);
    assertThat(DECODED).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({
    "lab.ltaer, ; did you mean lab.later?",
    "LAB.Count, ; did you mean lab.count?",
    "bounce, ; did you mean lab.bounce?",
    "api.echo, ; did you mean echo?",
    "transfer, ''"
  })
  void anUnknownMethodIsToldTheOneThatIsClose(String name, String ending) {
    assertThat(notFound(lab.endpoint(), name)).isEqualTo("Method not found: " + name + ending);
  }

  @Test
  void butOnlyWhereThatCallerMayDiscoverIt() {
    for (RpcEndpoint.Builder closed :
        List.of(
            lab.endpoint().discovery(false),
            lab.endpoint().discovery(Rule.is("admin")),
            lab.endpoint().dependency(GUARD),
            lab.endpoint().interceptor((call, next) -> next.proceed()))) {
      assertThat(notFound(closed, "bounce")).isEqualTo("Method not found: bounce");
    }
    RpcEndpoint.Builder forAdmin =
        lab.endpoint()
            .discovery(Rule.is("admin"))
            .authenticator(remote -> RpcPrincipal.of("ada").with("admin", true));
    assertThat(notFound(forAdmin, "bounce")).endsWith("lab.bounce?");
  }

  @Test
  void theChallengeNamesEveryWayIn() {
    Map<String, RpcPrincipal> secrets = Map.of("s", RpcPrincipal.of("ada"));
    RpcAuthenticator any =
        RpcAuthenticator.apiKey("X-Api-Key", secrets)
            .or(RpcAuthenticator.cookie("s\"id", token -> null))
            .or(RpcAuthenticator.bearer(secrets));

    assertThat(Hosts.challenge(lab.endpoint().authenticator(any).build()))
        .isEqualTo("ApiKey header=\"X-Api-Key\", Cookie name=\"s?id\", Bearer");
  }

  private static String notFound(RpcEndpoint.Builder endpoint, String name) {
    return handle(endpoint.build(), request(name, "[]")).at("/error/message").asString();
  }
}
