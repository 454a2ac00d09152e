package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A channel against a peer that misbehaves on cue. */
class ChannelTest {
  private static final RpcLimits SMALL_QUEUES = RpcLimits.builder().maxQueuedBytes(4000).build();

  @AutoClose private final LabService lab = new LabService();
  @AutoClose private ScriptedPeer peer;

  private LabClient open(RpcEndpoint.Builder endpoint) {
    peer = new ScriptedPeer(endpoint.build());
    return new LabClient(peer.channel);
  }

  @Test
  void aTimedOutCallSendsACancelAndFreesItsPlaceAtOnce() throws Exception {
    LabClient client = open(lab.endpoint().limits(RpcLimits.builder().maxCallsInFlight(1).build()));

    assertThat(failureOf(new LabClient(peer.channel.withTimeout(Duration.ofMillis(20))).later()))
        .isInstanceOf(RpcTimeoutException.class);
    CompletableFuture<String> second = client.later();
    assertThat(failureOf(client.later())).isInstanceOf(RpcBackPressureException.class);

    assertThat(peer.receive()).contains("\"id\":1");
    assertThat(Wire.json(peer.receive()))
        .isEqualTo(Wire.json(notification("$/cancelRequest", "{'id':1}")));
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'too late'}");
    peer.sendJson("{'jsonrpc':'2.0','id':2,'result':'mine'}");
    assertThat(resultOf(second)).isEqualTo("mine");
  }

  @Test
  void theEndFailsEveryPendingCallButNotThoseAnsweredBeforeIt() throws Exception {
    LabClient client = open(lab.endpoint());
    CompletableFuture<String> answered = client.later();
    CompletableFuture<String> pending = client.later();
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'just in time'}");
    peer.channel.ended("cable cut");

    assertThat(resultOf(answered)).isEqualTo("just in time");
    assertThat(failureOf(pending))
        .isInstanceOf(RpcClosedException.class)
        .hasMessageContaining("cable cut");
  }

  @Test
  void aResultOfTheWrongTypeNamesItsPath() throws Exception {
    CompletableFuture<?> notes = open(lab.endpoint()).async().notes();
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':['a',2]}");

    assertThat(failureOf(notes))
        .isInstanceOf(RpcTransportException.class)
        .hasMessageContaining("[1] must be a string");
  }

  @Test
  void aPeerThatAsksAndNeverReadsIsDropped() throws Exception {
    open(lab.endpoint().limits(SMALL_QUEUES));
    for (int i = 0; i < 10 && !peer.closeReason.isDone(); i++) {
      long before = peer.unreadBytes.get();
      peer.sendJson(request("echo", "['" + "x".repeat(1000) + "']"));
      eventually().until(() -> peer.unreadBytes.get() > before || peer.closeReason.isDone());
    }

    assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.TOO_SLOW);
    assertThat(peer.unreadBytes.get()).isLessThan(5100);
  }

  @Test
  void ourOwnCallsAreRefusedBeforeTheyWouldDropThePeer() throws Exception {
    LabClient client = open(lab.endpoint().limits(SMALL_QUEUES));
    CompletableFuture<Void> queued = client.async().note("x".repeat(2100));

    assertThatExceptionOfType(RpcBackPressureException.class).isThrownBy(() -> client.note("more"));
    assertThat(queued).isNotDone();
    peer.receive();
    assertThat(resultOf(queued)).isNull();
  }

  @Test
  void aStreamWithNoWindowGoesAtThePaceOfTheSocket() throws Exception {
    open(lab.endpoint().limits(SMALL_QUEUES));
    peer.sendJson(request("lab.endless", "[100]"));

    assertThat(restingValue(lab.produced::get)).isLessThan(10);
    for (int i = 0; i < 100; i++) {
      assertThat(peer.receive()).contains("$/progress");
    }
  }

  @Test
  void aPeerThatIgnoresTheWindowEndsOnlyThatStream() throws Exception {
    LabClient client = open(lab.endpoint().limits(SMALL_QUEUES));
    try (Stream<Integer> items = client.count(1)) {
      assertThat(peer.receive()).contains("\"window\":64");
      for (int i = 0; i < 100; i++) {
        peer.channel
            .receive(Wire.bytes(notification("$/progress", "{'token':1,'value':0}")))
            .join();
      }

      assertThat(peer.receive()).contains("$/cancelRequest");
      assertThatExceptionOfType(RpcBackPressureException.class).isThrownBy(items::toList);
      assertThat(peer.channel.session().isOpen()).isTrue();
    }
  }

  @Test
  void aBacklogAsksForAPauseAndDropsAPeerThatGoesOn() throws Exception {
    open(lab.endpoint().limits(SMALL_QUEUES));
    byte[] slow = Wire.bytes(notification("lab.noteSlowly", "['" + "x".repeat(2000) + "']"));
    peer.channel.receive(slow).join();

    assertThat(peer.channel.receive(slow)).isNotDone();
    peer.send(slow);
    peer.send(slow);
    assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.LIMIT);
  }

  @Test
  void aFailedConnectHookLetsNothingRun() throws Exception {
    CompletableFuture<Void> hook = new CompletableFuture<>();
    CompletableFuture<Void> gone = new CompletableFuture<>();
    open(lab.endpoint().onConnect(session -> hook.join()).onDisconnect(s -> gone.complete(null)));
    peer.sendJson(notification("lab.note", "['sneaked in']"));
    hook.completeExceptionally(new IllegalStateException("banned"));

    assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.FAILURE);
    resultOf(gone);
    assertThat(lab.notes()).isEmpty();
  }

  @Test
  void drainingRefusesNewRequestsAndWaitsForOldOnes() throws Exception {
    open(lab.endpoint());
    peer.sendJson(request("lab.later", "[]"));
    peer.channel.drain(CloseReason.GOING_AWAY, "Restart", Duration.ofMinutes(1));
    peer.sendJson(request("rpc.ping", "[]"));

    assertThat(peer.receive()).contains("-32006", "closing");
    assertThat(peer.closeReason).isNotDone();
    lab.nextFuture().complete("drained");
    assertThat(peer.receive()).contains("drained");
    assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.GOING_AWAY);
  }

  @Test
  void aNewerSessionTakesAChosenId() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().sessionId((remote, principal) -> "device-1").build();
    peer = new ScriptedPeer(endpoint);
    try (ScriptedPeer newer = new ScriptedPeer(endpoint)) {
      assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.REPLACED);
      assertThat(endpoint.session("device-1")).contains(newer.channel.session());
      assertThat(endpoint.sessions()).containsExactly(newer.channel.session());
    }
  }
}
