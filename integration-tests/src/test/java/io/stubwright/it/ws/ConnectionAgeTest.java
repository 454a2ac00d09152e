package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcPrincipal;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionAgeTest extends WsFixture {
  private final AtomicInteger connections = new AtomicInteger();
  private final RpcEndpoint endpoint =
      lab.endpoint()
          .subscriptions((session, pattern) -> true)
          .onConnect(session -> connections.incrementAndGet())
          .build();

  private RpcWsServer ageing(Duration grace) {
    return start(server(endpoint).maxConnectionAge(Duration.ofMillis(300)).closeGrace(grace));
  }

  /** The back-off is so long that only coming back at once passes. */
  private RpcWsClient.Builder patient(RpcWsServer server) {
    return RpcWsClient.builder(server.uri("/rpc")).retry(1, Duration.ofHours(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noCallFailsOrRunsTwiceOrOutOfOrder(boolean withAStreamOpen) {
    LabClient client = new LabClient(connect(patient(ageing(Duration.ofSeconds(2)))));
    if (withAStreamOpen) {
      closeAfter(client.endless(1));
    }
    List<String> sent = new ArrayList<>();

    eventually()
        .until(
            () -> {
              sent.add("note " + sent.size());
              client.note(sent.get(sent.size() - 1));
              assertThat(client.notes()).isEqualTo(sent);
              return connections.get() == 3;
            });
  }

  @Test
  void unsubscribingDoesNotFailWhileTheOldConnectionRefusesCalls() {
    RpcWsClient client = connect(patient(ageing(Duration.ofSeconds(1))));
    closeAfter(new LabClient(client).endless(1));

    eventually()
        .until(
            () -> {
              client.unsubscribe("news");
              return connections.get() == 2;
            });
  }

  @Test
  void aSlowCallEndsOnItsConnectionWhichServesOthersMeanwhile() throws Exception {
    RpcWsClient client = connect(patient(ageing(Duration.ofMinutes(1))));
    CompletableFuture<String> slow = new LabClient(client).later();
    CompletableFuture<String> method = lab.nextFuture();

    eventually()
        .during(Duration.ofSeconds(1))
        .until(() -> new ConformanceClient(client).echo("served").equals("served"));
    assertThat(connections).hasValue(1);
    method.complete("done");

    assertThat(resultOf(slow)).isEqualTo("done");
    eventually().until(() -> connections.get() > 1);
    assertThat(lab.futures).isEmpty();
  }

  @Test
  void aClientThatKnowsNothingOfTheNoticeIsServedPastTheAge() throws Exception {
    RawSocket raw = raw(ageing(Duration.ofMinutes(1))).upgrade();
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':'slow'}");
    CompletableFuture<String> method = lab.nextFuture();

    eventually()
        .during(Duration.ofSeconds(1))
        .until(
            () -> {
              raw.assertAlive();
              return true;
            });
    method.complete("done");

    assertThat(raw.receive()).contains("done");
    assertThat(raw.closing()).startsWith("1001").contains("age");
  }

  @Test
  void heldCallsFailUnsentIfTheServerDoesNotLetTheClientBackIn() {
    AtomicInteger handshakes = new AtomicInteger();
    RpcAuthenticator onlyOnce =
        remote -> {
          if (handshakes.getAndIncrement() > 0) {
            throw new RpcException(RpcException.UNAUTHENTICATED, "Expired");
          }
          return RpcPrincipal.ANONYMOUS;
        };
    RpcWsServer server =
        start(server(lab.endpoint().authenticator(onlyOnce).build()).maxConnectionAge(BRIEF));
    LabClient client = new LabClient(connect(patient(server)));

    assertThatExceptionOfType(RpcClosedException.class)
        .isThrownBy(() -> eventually().until(() -> !client.notes().isEmpty()))
        .withMessageContaining("Expired")
        .matches(failure -> !failure.mayHaveRun());
  }
}
