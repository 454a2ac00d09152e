package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcSession;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsClient.State;
import io.stubwright.ws.RpcWsClient.TopicGap;
import io.stubwright.ws.RpcWsServer;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.JsonNodeFactory;

class ReconnectTest extends WsFixture {
  private final List<State> states = new CopyOnWriteArrayList<>();

  @Test
  void afterARestartItAsksForHeadersLogsInAgainAndResendsNothing() throws Exception {
    RpcEndpoint endpoint = VaultService.addTo(lab.endpoint()).build();
    RpcWsServer first = start(server(endpoint).closeGrace(Duration.ZERO));
    AtomicInteger tries = new AtomicInteger();
    RpcWsClient client =
        connect(
            client(first)
                .header("x-fixed", "same")
                .headers(() -> RpcHeaders.of("x-try", "" + tries.incrementAndGet()))
                .onConnect(connection -> new VaultClient(connection).logIn())
                .onStateChange(states::add));
    CompletableFuture<String> inFlight = new LabClient(client).later();
    eventually().until(() -> lab.futures.size() == 1);

    first.close();
    assertThat(failureOf(inFlight)).isInstanceOf(RpcClosedException.class);
    eventually().until(() -> tries.get() > 2);
    assertThatExceptionOfType(RpcClosedException.class)
        .isThrownBy(() -> new LabClient(client).note("not held"))
        .withMessageContainingAll("Not sent", "reconnecting");
    start(server(endpoint).port(first.port()));

    eventually().until(() -> states.size() == 3);
    assertThat(states).containsExactly(State.CONNECTED, State.RECONNECTING, State.CONNECTED);
    assertThat(new VaultClient(client).secret()).isEqualTo("secret");
    RpcHeaders headers = onlySession(endpoint).remote().headers();
    assertThat(headers.first("x-try")).contains("" + tries.get());
    assertThat(headers.first("x-fixed")).contains("same");
    assertThat(new LabClient(client).notes()).isEmpty();
    assertThat(lab.futures).hasSize(1);
  }

  @Test
  void callsWaitForTheConnectHookWhichTheServerMayCallBack() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    AtomicInteger connections = new AtomicInteger();
    RpcWsClient client =
        connect(
            client(serve(endpoint))
                .onConnect(
                    connection -> {
                      if (connections.incrementAndGet() == 2) {
                        new LabClient(connection).askPeer();
                      }
                    }));
    onlySession(endpoint).close();
    eventually().until(() -> callbacks.blocked.get() == 1);

    assertThat(client.state()).isEqualTo(State.RECONNECTING);
    assertThat(failureOf(new LabClient(client).async().notes()))
        .isInstanceOf(RpcClosedException.class);
    callbacks.gate.countDown();
    awaitWorking(client);
  }

  @Test
  void aConnectHookThatFailsAtFirstFailsConnectAndLeavesNoSession() {
    RpcEndpoint endpoint = VaultService.addTo(lab.endpoint()).build();

    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(client(serve(endpoint)).onConnect(c -> new VaultClient(c).secret())::connect);
    eventually().until(() -> endpoint.sessions().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"-32001, 401, 1", "-32003, 403, 1", "-32006, 503, 3"})
  void itStopsAtOnceWhenTurnedAwayAndElseWhenOutOfTries(int code, String status, int tries)
      throws Exception {
    AtomicInteger handshakes = new AtomicInteger();
    RpcAuthenticator onlyOnce =
        remote -> {
          if (handshakes.getAndIncrement() > 0) {
            throw new RpcException(code, "No more");
          }
          return RpcPrincipal.ANONYMOUS;
        };
    RpcEndpoint endpoint = lab.endpoint().authenticator(onlyOnce).build();
    RpcWsClient client = connect(client(serve(endpoint)).retry(3, SOON).onStateChange(states::add));
    onlySession(endpoint).close();

    assertThat(resultOf(client.whenClosed())).contains(status, "No more");
    assertThat(handshakes).hasValue(1 + tries);
    assertThat(states).containsExactly(State.CONNECTED, State.RECONNECTING, State.CLOSED);
    assertThatExceptionOfType(RpcClosedException.class)
        .isThrownBy(new LabClient(client)::notes)
        .withMessageContainingAll("closed", status);
  }

  @Test
  void eachConnectionStartsTheCountOfTriesAfresh() {
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsClient client = connect(client(serve(endpoint)).retry(1, SOON));

    for (int i = 0; i < 4; i++) {
      RpcSession session = onlySession(endpoint);
      session.close();
      eventually().until(() -> !session.isOpen());
      awaitWorking(client);
    }
  }

  @Test
  void closingWhileItReconnectsEndsTheTries() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    AtomicInteger tries = new AtomicInteger();
    Supplier<RpcHeaders> blockingOnSecond =
        () -> RpcHeaders.of("x-gate", tries.incrementAndGet() == 2 ? callbacks.block() : "none");
    RpcWsClient client = connect(client(serve(endpoint)).headers(blockingOnSecond));
    onlySession(endpoint).close();
    eventually().until(() -> callbacks.blocked.get() == 1);

    client.close();
    callbacks.gate.countDown();

    assertThat(client.whenClosed()).isDone();
    assertThat(restingValue(tries::get)).isEqualTo(2);
    eventually().until(() -> endpoint.sessions().isEmpty());
    assertThat(client.state()).isEqualTo(State.CLOSED);
  }

  @Test
  void subscriptionsComeBackWithASignalOfTheGap() throws Exception {
    Set<String> allowed = ConcurrentHashMap.newKeySet();
    allowed.addAll(List.of("tech.*", "staff", "food"));
    RpcEndpoint endpoint =
        lab.endpoint().subscriptions((session, pattern) -> allowed.contains(pattern)).build();
    List<TopicGap> gaps = new CopyOnWriteArrayList<>();
    RpcWsClient client = connect(client(serve(endpoint)).onTopicGap(gaps::add));
    allowed.forEach(client::subscribe);
    client.unsubscribe("food");
    assertThatExceptionOfType(RpcException.class).isThrownBy(() -> client.subscribe("*"));
    assertThat(onlySession(endpoint).subscriptions()).containsOnly("tech.*", "staff");
    assertThat(gaps).isEmpty();

    allowed.remove("staff");
    onlySession(endpoint).close();

    eventually().until(() -> !gaps.isEmpty());
    assertThat(gaps).containsExactly(new TopicGap(Set.of("tech.*"), Set.of("staff")));
    assertThat(client.subscriptions()).containsOnly("tech.*");
    for (String topic : List.of("staff", "food", "tech.AAPL")) {
      new LabClient(endpoint.hub().topic(topic)).note(topic);
    }
    eventually().until(() -> !callbacks.notes().isEmpty());
    assertThat(callbacks.notes()).containsExactly("tech.AAPL");
  }

  @Test
  void unsubscribingWhileAwayHoldsAndSubscribingFails() {
    RpcEndpoint endpoint = lab.endpoint().subscriptions((session, pattern) -> true).build();
    RpcWsServer first = serve(endpoint);
    RpcWsClient client = connect(client(first));
    client.subscribe("kept");
    client.subscribe("dropped");
    first.close();

    client.unsubscribe("dropped");
    assertThatExceptionOfType(RpcClosedException.class).isThrownBy(() -> client.subscribe("new"));
    start(server(endpoint).port(first.port()));

    awaitWorking(client);
    assertThat(onlySession(endpoint).subscriptions()).containsOnly("kept");
  }

  @Test
  void subscribingIsOffWithoutAnAuthoriser() {
    RpcWsClient client = connect(client(serve(lab.endpoint().build())));

    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> client.subscribe("news"))
        .satisfies(e -> assertThat(e.code()).isEqualTo(RpcException.METHOD_NOT_FOUND));
    assertThat(client.subscriptions()).isEmpty();
  }

  @Test
  @SuppressWarnings("deprecation")
  void reconnectTriesStillSetsTheCount() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsClient client = connect(client(serve(endpoint)).reconnectTries(0));
    onlySession(endpoint).close();

    assertThat(resultOf(client.whenClosed())).contains("1000");
  }

  @Test
  void moreSubscriptionsThanTheRateLimitAllowsAtOnceAllComeBack() {
    AtomicInteger connections = new AtomicInteger();
    RpcEndpoint endpoint =
        lab.endpoint()
            .subscriptions((session, pattern) -> true)
            .rateLimit(2, Duration.ofMillis(200))
            .onConnect(session -> connections.incrementAndGet())
            .build();
    List<TopicGap> gaps = new CopyOnWriteArrayList<>();
    RpcWsClient client = connect(client(serve(endpoint)).onTopicGap(gaps::add));
    Set<String> patterns = Set.of("a", "b", "c", "d", "e", "f", "g");
    for (String pattern : patterns) {
      eventually()
          .ignoreException(RpcException.class)
          .untilAsserted(() -> client.subscribe(pattern));
    }

    onlySession(endpoint).close();

    eventually().until(() -> !gaps.isEmpty());
    assertThat(gaps).containsExactly(new TopicGap(patterns, Set.of()));
    assertThat(onlySession(endpoint).subscriptions()).isEqualTo(patterns);
    assertThat(connections).hasValue(2);
  }

  @Test
  void aHandshakeThatIsToldToWaitIsNotTriedSooner() throws Exception {
    AtomicInteger handshakes = new AtomicInteger();
    RpcAuthenticator limited =
        remote -> {
          if (handshakes.getAndIncrement() > 0) {
            throw new RpcException(
                RpcException.RATE_LIMITED,
                "Later",
                JsonNodeFactory.instance.objectNode().put("retryAfterMs", 29_500));
          }
          return RpcPrincipal.ANONYMOUS;
        };
    RpcEndpoint endpoint = lab.endpoint().authenticator(limited).build();
    RpcWsServer server = serve(endpoint);
    connect(client(server));
    onlySession(endpoint).close();

    eventually().during(Duration.ofMillis(300)).until(() -> handshakes.get() == 2);
    assertThat(raw(server).handshake("/rpc")).contains("429", "Retry-After: 30\r\n");
  }

  @Test
  void aGapAtTheServerIsToldAlsoToAClientWithNoSubscriptionOfItsOwn() throws Exception {
    RpcMessageFormat withGaps =
        new RpcMessageFormat() {
          @Override
          public byte[] encode(byte[] json) {
            boolean lost = new String(json, UTF_8).contains("lost");
            return lost ? "{\"jsonrpc\":\"2.0\",\"method\":\"$/topicGap\"}".getBytes(UTF_8) : json;
          }

          @Override
          public byte[] decode(byte[] wire) {
            return wire;
          }
        };
    RpcEndpoint endpoint =
        lab.endpoint()
            .subscriptions((session, pattern) -> true)
            .onConnect(session -> session.subscribe("news"))
            .build();
    List<TopicGap> gaps = new CopyOnWriteArrayList<>();
    RpcWsClient client =
        connect(client(start(server(endpoint).format(withGaps))).onTopicGap(gaps::add));
    LabClient news = new LabClient(endpoint.hub().topic("news"));
    awaitWorking(client);

    news.note("lost");
    eventually().until(() -> gaps.size() == 1);
    client.subscribe("own");
    news.note("lost");

    eventually().until(() -> gaps.size() == 2);
    assertThat(gaps).map(TopicGap::restored).containsExactly(Set.of(), Set.of("own"));
  }
}
