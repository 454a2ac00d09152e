package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What reaches a connection, and who sees it, before its connect hooks have let it in. */
class ConnectHookTopicsTest {
  private record Arrival(ScriptedPeer peer, CompletableFuture<Void> verdict) {
    void letIn() {
      verdict.complete(null);
    }

    void refuse() throws Exception {
      verdict.completeExceptionally(new IllegalStateException("banned"));
      assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.FAILURE);
    }

    List<String> texts(int count) throws InterruptedException {
      List<String> texts = new ArrayList<>();
      while (texts.size() < count) {
        texts.add(Wire.json(peer.receive()).at("/params/text").asString());
      }
      return texts;
    }
  }

  private final RpcHub hub = RpcHub.inMemory();
  private final RpcEndpoint.Builder options =
      RpcEndpoint.builder()
          .hub(hub)
          .sessionId((remote, principal) -> "ada")
          .onConnect(session -> session.subscribe("room"));
  private final BlockingQueue<CompletableFuture<Void>> verdicts = new LinkedBlockingQueue<>();
  private final List<Arrival> arrivals = new ArrayList<>();
  private RpcEndpoint endpoint;

  @AfterEach
  void disconnect() {
    arrivals.forEach(Arrival::letIn);
    arrivals.forEach(arrival -> arrival.peer().close());
  }

  /** Connects, and returns when the last hook waits for the test's verdict. */
  private Arrival arrive() throws InterruptedException {
    if (endpoint == null) {
      endpoint = options.onConnect(session -> awaitVerdict()).build();
    }
    Arrival arrival = new Arrival(new ScriptedPeer(endpoint), verdicts.poll(30, TimeUnit.SECONDS));
    arrivals.add(arrival);
    return arrival;
  }

  private void awaitVerdict() {
    CompletableFuture<Void> verdict = new CompletableFuture<>();
    verdicts.add(verdict);
    verdict.join();
  }

  private Arrival admitted() throws InterruptedException {
    Arrival arrival = arrive();
    arrival.letIn();
    eventually().until(() -> endpoint.sessions().contains(arrival.peer().channel.session()));
    return arrival;
  }

  private static void publish(RpcTransport audience, String text) {
    new LabClient(audience).note(text);
  }

  @Test
  void messagesWaitForTheHooksAndThenComeInOrder() throws Exception {
    options.onConnect(session -> publish(hub.session(session.id()), "welcome"));
    Arrival arrival = arrive();
    publish(hub.topic("room"), "topic");
    publish(hub.session("ada"), "direct");
    assertThat(arrival.peer().unreadBytes).hasValue(0);

    arrival.letIn();
    IntStream.range(0, 500).forEach(i -> publish(hub.session("ada"), "n" + i));

    assertThat(arrival.texts(3)).containsExactly("welcome", "topic", "direct");
    assertThat(arrival.texts(500))
        .isEqualTo(IntStream.range(0, 500).mapToObj(i -> "n" + i).toList());
  }

  @Test
  void aRefusedConnectionGetsNothingAndLeavesTheOlderSessionAlone() throws Exception {
    Arrival older = admitted();
    Arrival refused = arrive();
    publish(hub.topic("room"), "topic");
    publish(hub.session("ada"), "direct");
    publish(hub.everyone(), "all");

    refused.refuse();
    publish(hub.session("ada"), "later");

    assertThat(refused.peer().unreadBytes).hasValue(0);
    assertThat(older.texts(4)).containsExactly("topic", "direct", "all", "later");
    assertThat(endpoint.sessions()).containsExactly(older.peer().channel.session());
  }

  @Test
  void aSessionThatAHookClosesIsNotLetIn() throws Exception {
    Arrival arrival = arrive();
    publish(hub.session("ada"), "secret");

    arrival.peer().channel.session().close();
    arrival.letIn();

    assertThat(resultOf(arrival.peer().closeReason)).isEqualTo(CloseReason.NORMAL);
    assertThat(arrival.peer().unreadBytes).hasValue(0);
  }

  @Test
  void ofTwoArrivalsWithOneIdTheOneThatIsLetInGetsTheMessage() throws Exception {
    Arrival first = arrive();
    Arrival second = arrive();
    publish(hub.session("ada"), "direct");

    first.refuse();
    second.letIn();

    assertThat(second.texts(1)).containsExactly("direct");
    assertThat(first.peer().unreadBytes).hasValue(0);
  }

  @Test
  void aHooksWelcomeReachesItsOwnSessionWhileAnOlderOneHasTheId() throws Exception {
    options.onConnect(session -> publish(hub.session(session.id()), "welcome"));
    Arrival older = admitted();

    assertThat(admitted().texts(1)).containsExactly("welcome");
    assertThat(resultOf(older.peer().closeReason)).isEqualTo(CloseReason.REPLACED);
  }

  @Test
  void onlyItsOwnHooksFindAnArrivingSession() throws Exception {
    List<RpcSession> found = new ArrayList<>();
    options.onConnect(session -> found.addAll(endpoint.sessions()));
    options.onConnect(session -> endpoint.session("ada").ifPresent(found::add));

    RpcSession session = arrive().peer().channel.session();

    assertThat(found).containsExactly(session, session);
    assertThat(endpoint.sessions()).isEmpty();
    assertThat(endpoint.session("ada")).isEmpty();
  }

  @Test
  void tooMuchHeldBackEndsTheConnection() throws Exception {
    options.limits(RpcLimits.builder().maxQueuedBytes(2000).build());
    Arrival arrival = arrive();

    IntStream.range(0, 100).forEach(i -> publish(hub.topic("room"), "n" + i));

    assertThat(resultOf(arrival.peer().closeReason)).isEqualTo(CloseReason.TOO_SLOW);
    assertThat(arrival.peer().unreadBytes).hasValue(0);
  }

  @Test
  void orItDropsTheOldestWhereTheEndpointSaysSo() throws Exception {
    options
        .limits(RpcLimits.builder().maxQueuedBytes(2000).build())
        .slowSubscriber(RpcEndpoint.SlowSubscriber.DROP_OLDEST);
    Arrival arrival = arrive();
    IntStream.range(100, 200).forEach(i -> publish(hub.topic("room"), "n" + i));
    assertThat(hub.droppedMessages()).isGreaterThan(50);

    arrival.letIn();

    assertThat(arrival.texts(100 - (int) hub.droppedMessages())).isSorted().endsWith("n199");
  }

  @Test
  void anEmptyChosenIdMeansARandomOne() {
    RpcEndpoint byName =
        RpcEndpoint.builder().sessionId((remote, principal) -> principal.getName()).build();

    try (ScriptedPeer one = new ScriptedPeer(byName);
        ScriptedPeer two = new ScriptedPeer(byName)) {
      assertThat(byName.sessions())
          .containsExactlyInAnyOrder(one.channel.session(), two.channel.session())
          .allSatisfy(session -> assertThat(session.id()).isNotEmpty());
    }
  }
}
