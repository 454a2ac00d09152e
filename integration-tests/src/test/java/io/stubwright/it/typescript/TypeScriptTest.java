package io.stubwright.it.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcPrincipal;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsServer;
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
  @ValueSource(strings = {"calls", "values", "connection", "faults", "openrpc"})
  void passes(String script) throws Exception {
    try (LabService lab = new LabService()) {
      RpcHub hub = RpcHub.inMemory();
      RpcEndpoint open =
          lab.endpoint()
              .add(new RemoteDispatcher(new RemoteService(lab, hub)))
              .add(new AwkwardDispatcher(new Awkward.Service()))
              .hub(hub)
              .subscriptions((session, pattern) -> !pattern.startsWith("secret"))
              .build();
      RpcEndpoint guarded =
          open.toBuilder()
              .authenticator(RpcAuthenticator.bearer(Map.of("t0k/en+~?>", RpcPrincipal.of("ann"))))
              .sessionId((remote, principal) -> principal.getName())
              .build();
      try (RpcHttpServer http =
              RpcHttpServer.builder()
                  .port(0)
                  .mount("/rpc", open)
                  .mount("/guarded", guarded)
                  .mount("/lab", lab.endpoint().build())
                  .start();
          RpcWsServer ws =
              RpcWsServer.builder()
                  .port(0)
                  .mount("/rpc", open)
                  .mount("/guarded", guarded)
                  .mount("/lab", lab.endpoint().build())
                  .start();
          Node.Script node =
              Node.start(
                  script + ".test",
                  Map.of(
                      "HTTP_URL",
                      http.uri("/rpc").toString(),
                      "WS_URL",
                      ws.uri("/rpc").toString()))) {
        assertThat(node.output()).containsPattern("pass [1-9]").contains("fail 0", "cancelled 0");
      }
    }
  }
}
