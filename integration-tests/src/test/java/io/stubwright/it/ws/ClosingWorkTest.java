package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Dependency;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcSession;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsClient.State;
import io.stubwright.ws.RpcWsServer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing waits for the application's code, on the server and on the client. */
class ClosingWorkTest extends WsFixture {
  private RpcEndpoint blockingIn(String work) {
    Dependency<String> resource =
        Dependency.<String>perSession("resource", call -> "open")
            .closedBy((value, failure) -> blockIf(work.equals("closer")));
    return lab.endpoint()
        .dependency(resource)
        .onDisconnect(session -> blockIf(work.equals("hook")))
        .interceptor(
            (call, next) -> {
              blockIf(work.equals("notification"));
              call.afterReply(() -> blockIf(work.equals("afterReply")));
              return next.proceed();
            })
        .build();
  }

  /** Blocks only once, so that a later connection has no work of its own. */
  private void blockIf(boolean chosen) {
    if (chosen && lab.blocked.get() == 0) {
      lab.block();
    }
  }

  private void assertWaitsForTheGate(AutoCloseable closeable) throws Exception {
    Future<Boolean> closing =
        aside(
            () -> {
              closeable.close();
              return true;
            });
    eventually().until(() -> lab.blocked.get() == 1);
    eventually().during(Duration.ofMillis(300)).until(() -> !closing.isDone());
    lab.gate.countDown();
    resultOf(closing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"notification", "afterReply", "hook", "closer"})
  void theServerWaitsForTheWorkOfAConnectionThatHasJustEnded(String work) throws Exception {
    RpcWsServer server = start(server(blockingIn(work)).closeGrace(Duration.ofMinutes(1)));
    try (RpcWsClient client = client(server).connect()) {
      new LabClient(client).note("last");
    }

    assertWaitsForTheGate(server);
    assertThat(lab.notes()).containsExactly("last");
  }

  @ParameterizedTest
  @ValueSource(strings = {"notification", "afterReply", "hook", "closer"})
  void theClientWaitsForTheWorkOfAnEarlierConnection(String work) throws Exception {
    RpcEndpoint endpoint = RpcEndpoint.builder().build();
    RpcWsClient client = connect(client(serve(endpoint)).endpoint(blockingIn(work)));
    RpcSession session = onlySession(endpoint);
    new LabClient(session.peer()).note("last");
    session.close();
    eventually().until(() -> !session.isOpen() && lab.blocked.get() == 1);
    eventually().until(() -> !endpoint.sessions().isEmpty() && client.state() == State.CONNECTED);

    assertWaitsForTheGate(client);
    assertThat(lab.notes()).containsExactly("last");
  }

  @Test
  void whatOutlastsTheGraceIsLogged() {
    List<String> log = log();
    RpcWsServer server = start(server(blockingIn("hook")).closeGrace(BRIEF));
    awaitWorking(connect(client(server)));

    server.close();

    assertThat(log)
        .anyMatch(line -> line.matches(".*port " + server.port() + ".*disconnect hook.*"));
  }
}
