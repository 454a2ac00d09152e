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
import io.stubwright.RpcChannel;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A channel against a peer that misbehaves on cue. */
class ChannelTest {
  private static final RpcLimits SMALL_QUEUES = RpcLimits.builder().maxQueuedBytes(4000).build();

  private static final String CANCEL = notification("$/cancelRequest", "{'id':1}");

  @AutoClose private final LabService lab = new LabService();
  private ScriptedPeer peer;

  @AfterEach
  void disconnect() {
    if (peer != null) {
      peer.close();
    }
  }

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
    for (int i = 0; i < 4; i++) {
      peer.sendJson(request("echo", "['" + "x".repeat(1000) + "']"));
      long due = (i + 1) * 1000L;
      eventually().until(() -> peer.unreadBytes.get() > due);
    }
    peer.sendJson(request("lab.later", "[]"));

    assertThat(resultOf(peer.closeReason)).isEqualTo(CloseReason.TOO_SLOW);
    assertThat(peer.unreadBytes.get()).isLessThan(5100);
    assertThat(lab.futures).isEmpty();
  }

  @Test
  void aPeerThatReadsIsServedHoweverMuchItAsksFor() throws Exception {
    DeskService desk = new DeskService();
    desk.body = call -> "x".repeat(3000);
    open(desk.endpoint().limits(SMALL_QUEUES));
    for (int i = 0; i < 100; i++) {
      peer.channel.receive(Wire.bytes(request("run", "[]"))).join();
      if (i == 3) {
        restingValue(desk.runs::get);
      }
      if (i >= 3) {
        assertThat(peer.receive()).contains("xxx");
      }
    }

    assertThat(peer.closeReason).isNotDone();
  }

  @Test
  void cancellingDoesNotLetOneConnectionTakeEveryPlace() throws Exception {
    open(lab.endpoint().limits(RpcLimits.builder().maxCallsInFlight(2).build()));
    for (int i = 1; i <= 4; i++) {
      int started = i;
      peer.sendJson(request("lab.block", "[]"));
      eventually().until(() -> lab.blocked.get() == started);
      peer.sendJson(CANCEL);
      assertThat(peer.receive()).contains("-32800");
    }
    peer.sendJson(request("lab.block", "[]"));

    assertThat(peer.receive()).contains("-32006");
  }

  @Test
  void aCancelOfARequestThatWaitsItsTurnIsAnsweredAtOnce() throws Exception {
    open(lab.endpoint());
    peer.sendJson(notification("lab.noteSlowly", "['a']"));
    peer.sendJson(request("lab.notes", "[]"));
    peer.sendJson(CANCEL);

    assertThat(peer.receive()).contains("-32800");
  }

  @Test
  void aCancelledCallOfABatchEndsBeforeTheNextStarts() throws Exception {
    open(lab.endpoint());
    String block = request("lab.block", "[]");
    peer.sendJson(Wire.batch(block, block.replace("'id':1", "'id':2")));
    eventually().until(() -> lab.blocked.get() == 1);
    peer.sendJson(CANCEL);

    assertThat(restingValue(lab.blocked::get)).isEqualTo(1);
    lab.gate.countDown();
    assertThat(peer.receive()).containsSubsequence("-32800", "open");
  }

  @Test
  void theDeadlineEndsABatchThatIsStuck() throws Exception {
    open(lab.endpoint().limits(RpcLimits.builder().callTimeout(Duration.ofMillis(100)).build()));
    peer.sendJson(Wire.batch(request("lab.block", "[]"), request("lab.later", "[]")));

    assertThat(peer.receive()).containsSubsequence("-32007", "-32007");
    assertThat(lab.futures).isEmpty();
  }

  @Test
  void methodsThatKeepEveryCoreBusyStillSeeTheirCancel() throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    AtomicInteger spinning = new AtomicInteger();
    DeskService desk = new DeskService();
    desk.body =
        call -> {
          spinning.incrementAndGet();
          while (!call.isCancelled()) {
            Thread.onSpinWait();
          }
          return "" + spinning.decrementAndGet();
        };
    open(desk.endpoint());
    for (int id = 1; id <= cores; id++) {
      peer.sendJson(request("run", "[]").replace("'id':1", "'id':" + id));
    }
    eventually().until(() -> spinning.get() == cores);
    for (int id = 1; id <= cores; id++) {
      peer.sendJson(CANCEL.replace("'id':1", "'id':" + id));
    }

    eventually().until(() -> spinning.get() == 0);
  }

  @Test
  void anItemThatCannotBeReadFailsItsStreamAndLeavesNoHole() throws Exception {
    LabClient client = open(lab.endpoint().limits(RpcLimits.builder().maxMessageSize(200).build()));
    Stream<String> items = client.fed();
    for (String item : List.of("a", "x".repeat(200), "c")) {
      peer.sendJson(notification("$/progress", "{'token':1,'value':'" + item + "'}"));
    }
    List<String> seen = new ArrayList<>();

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> items.forEach(seen::add))
        .withMessageContaining("larger than 200");
    assertThat(seen).containsExactly("a");
  }

  @Test
  void workAfterNotificationsIsBounded() throws Exception {
    DeskService desk = new DeskService();
    desk.body =
        call -> {
          call.afterReply(lab::block);
          return "";
        };
    open(desk.endpoint().maxConcurrentCalls(5));
    for (int i = 0; i < 50; i++) {
      peer.sendJson(notification("run", "[]"));
    }

    assertThat(restingValue(lab.blocked::get)).isLessThanOrEqualTo(6);
  }

  @Test
  void theConnectHooksOfBothSidesMayCallEachOther() {
    AtomicInteger greeted = new AtomicInteger();
    RpcEndpoint both =
        lab.endpoint()
            .onConnect(session -> greeted.addAndGet(new LabClient(session.peer()).bounce(0) + 1))
            .build();

    try (RpcChannel channel = RpcChannel.inProcess(both, both)) {
      eventually().until(() -> greeted.get() == 2 && channel.session().isOpen());
    }
  }

  @Test
  void aSessionGetsNoBroadcastAndPutsNobodyOutBeforeItsHookHasPassed() throws Exception {
    AtomicInteger arrivals = new AtomicInteger();
    RpcEndpoint endpoint =
        lab.endpoint()
            .onConnect(
                session -> {
                  arrivals.incrementAndGet();
                  lab.block();
                })
            .sessionId((remote, principal) -> "same")
            .build();
    peer = new ScriptedPeer(endpoint);
    try (ScriptedPeer second = new ScriptedPeer(endpoint)) {
      eventually().until(() -> arrivals.get() == 2);
      new LabClient(endpoint.hub().everyone()).note("members only");

      assertThat(endpoint.sessions()).isEmpty();
      assertThat(peer.unreadBytes.get() + second.unreadBytes.get()).isZero();
    }
  }

  @Test
  void drainingLetsThePeerCallBackForACallOfOurs() throws Exception {
    CompletableFuture<String> ours = open(lab.endpoint()).later();
    peer.receive();
    peer.channel.drain(CloseReason.NORMAL, "Done", Duration.ofMinutes(1));
    peer.sendJson(request("rpc.ping", "[]"));

    assertThat(peer.receive()).contains("pong");
    assertThat(ours).isNotDone();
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
  void eachItemOfAWaitingBatchCountsInTheBacklog() throws Exception {
    open(lab.endpoint().limits(SMALL_QUEUES));
    peer.sendJson(notification("lab.noteSlowly", "['a']"));
    String hundredEmptyItems = "[" + "1,".repeat(99) + "1]";
    peer.sendJson(hundredEmptyItems);
    peer.sendJson(hundredEmptyItems);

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
