package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSession;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFaultTest extends AnyServerFixture {
  private static final String LARGE = "x".repeat(100_000);

  private final RpcEndpoint endpoint = lab.endpoint().build();
  private FaultyProxy proxy;

  private RpcWsClient.Builder through(AnyServer.Builder server) throws IOException {
    proxy = closeAfter(FaultyProxy.to(start(server)));
    return client(proxy.uri());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCutInMidFrameFailsEveryPendingCallEachWay(boolean upwards) throws Exception {
    RpcWsClient client = connect(through(anyServer(endpoint)));
    RpcSession session = onlySession(endpoint);
    CompletableFuture<String> toServer = new LabClient(client).later();
    CompletableFuture<String> toClient = new LabClient(session.peer()).later();
    List<CompletableFuture<String>> methods = List.of(lab.nextFuture(), callbacks.nextFuture());

    (upwards ? proxy.up : proxy.down).cutAfter.set(LARGE.length() / 2);
    CompletableFuture<String> cut = new ConformanceClient(client).async().echo(LARGE);

    for (CompletableFuture<String> call : List.of(cut, toServer, toClient)) {
      assertThat(failureOf(call)).isInstanceOf(RpcClosedException.class);
    }
    eventually().until(() -> methods.stream().allMatch(CompletableFuture::isCancelled));
    awaitWorking(client);
    assertThat(onlySession(endpoint)).isNotSameAs(session);
  }

  /** The JDK's client can lose an end of input that follows data closely. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCutRightAfterDataIsNeverMissed(boolean secure) throws Exception {
    AnyServer.Builder server = anyServer(endpoint);
    proxy =
        closeAfter(
            FaultyProxy.to(
                start(secure ? server.tls(Identity.of("localhost").context()) : server)));
    URI uri = URI.create(proxy.uri().toString().replace("ws:", secure ? "wss:" : "ws:"));
    RpcWsClient client =
        connect(client(uri).tls(Identity.anonymous()).pingInterval(Duration.ofHours(1)));

    for (int round = 0; round < 20; round++) {
      awaitWorking(client);
      proxy.down.cutAfter.set(round * 4000 + 100);
      assertThat(failureOf(new ConformanceClient(client).async().echo(LARGE)))
          .isInstanceOf(RpcClosedException.class);
    }
  }

  @Test
  void aCutWhileTheClientDoesNotReadIsFoundWhenItReadsAgain() throws Exception {
    RpcLimits tight = RpcLimits.builder().maxQueuedBytes(10_000).build();
    RpcWsClient client =
        connect(through(anyServer(endpoint)).limits(tight).pingInterval(Duration.ofHours(1)));
    CompletableFuture<String> call = new LabClient(client).later();
    eventually().until(() -> lab.futures.size() == 1);
    LabClient peer = new LabClient(onlySession(endpoint).peer());
    peer.noteSlowly("holds the lane");
    eventually().until(() -> callbacks.blocked.get() == 1);
    long before = proxy.down.cutAfter.get();
    peer.note("x".repeat(6000));
    restingValue(() -> before - proxy.down.cutAfter.get());

    proxy.close();
    restingValue(() -> 1 - endpoint.sessions().size());
    callbacks.gate.countDown();

    assertThat(failureOf(call)).isInstanceOf(RpcClosedException.class);
  }

  @Test
  void pingsFindABlackHoleFromBothSides() throws Exception {
    RpcWsClient client =
        connect(
            through(anyServer(endpoint).pings(BRIEF, 10))
                .pingInterval(BRIEF)
                .pingMisses(10)
                .connectTimeout(Duration.ofSeconds(2)));
    RpcSession session = onlySession(endpoint);
    proxy.up.blackHole = true;
    proxy.down.blackHole = true;
    CompletableFuture<String> toServer = new LabClient(client).later();
    CompletableFuture<String> toClient = new LabClient(session.peer()).later();

    assertThat(failureOf(toServer)).hasMessageContaining("did not answer 10 pings");
    assertThat(failureOf(toClient)).hasMessageContaining("did not answer 10 pings");
    proxy.up.blackHole = false;
    proxy.down.blackHole = false;
    awaitWorking(client);
  }

  @Test
  void aHandshakeIntoABlackHoleTimesOut() throws Exception {
    RpcWsClient.Builder client = through(anyServer(endpoint)).connectTimeout(BRIEF);
    proxy.down.blackHole = true;

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client::connect)
        .withMessageContaining("no handshake within 100 ms");
  }

  @Test
  void aCallThatTimesOutInABlackHoleFreesItsEntryAtOnce() throws Exception {
    RpcLimits one = RpcLimits.builder().maxCallsInFlight(1).build();
    RpcWsClient client = connect(through(anyServer(endpoint)).limits(one).timeout(BRIEF));
    proxy.down.blackHole = true;

    for (int i = 0; i < 3; i++) {
      assertThatExceptionOfType(RpcTimeoutException.class).isThrownBy(new LabClient(client)::notes);
    }
    proxy.down.blackHole = false;
  }

  @Test
  void aDripThatFinishesInTimeIsServed() throws Exception {
    RpcWsClient.Builder client = through(anyServer(endpoint));
    proxy.up.drip = Duration.ofNanos(100_000);
    proxy.down.drip = Duration.ofNanos(100_000);
    String text = "é🌍".repeat(50);

    assertThat(new ConformanceClient(connect(client)).echo(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDripThatDoesNotIsEndedByWhoeverReceivesIt(boolean upwards) throws Exception {
    RpcWsClient client =
        connect(through(anyServer(endpoint).messageTimeout(BRIEF)).messageTimeout(BRIEF));
    RpcTransport receiver = upwards ? onlySession(endpoint).peer() : client;
    RpcTransport sender = upwards ? client : onlySession(endpoint).peer();
    CompletableFuture<String> call = new LabClient(receiver).later();
    CompletableFuture<String> method = (upwards ? callbacks : lab).nextFuture();
    CompletableFuture<String> opposite = new LabClient(sender).later();
    (upwards ? proxy.up : proxy.down).drip = Duration.ofMillis(5);
    method.complete(LARGE);

    assertThat(failureOf(call)).hasMessageContaining("not finished in time");
    (upwards ? proxy.up : proxy.down).drip = Duration.ZERO;
    assertThat(failureOf(opposite)).isInstanceOf(RpcClosedException.class);
    awaitWorking(client);
  }

  @Test
  void cutsAndRestartsLeaveNoCallSessionOrThreadBehind() throws Exception {
    List<WeakReference<RpcSession>> sessions = new CopyOnWriteArrayList<>();
    Consumer<RpcSession> remember = session -> sessions.add(new WeakReference<>(session));
    RpcEndpoint watched = lab.endpoint().onConnect(remember).build();
    Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

    sufferFaults(watched, callbacks.endpoint().onConnect(remember).build());

    eventually().until(() -> watched.sessions().isEmpty());
    assertThat(sessions).hasSizeGreaterThan(40);
    // A session that can be collected is in no table and on no timer, and neither are its calls.
    eventually()
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(
            () -> {
              System.gc();
              assertThat(sessions).allMatch(session -> session.get() == null);
              List<String> added =
                  Thread.getAllStackTraces().keySet().stream()
                      .filter(thread -> !threadsBefore.contains(thread))
                      .map(Thread::getName)
                      .toList();
              assertThat(added)
                  .noneMatch(name -> name.matches("stubwright-(ws|netty).*|HttpClient.*"));
              // The pool is the whole JVM's, where a timer of another test may keep one at work.
              // Its threads take five seconds to end, which is waited for on one server only.
              if (!isOnNetty()) {
                assertThat(added)
                    .filteredOn(name -> name.matches("stubwright-\\d+"))
                    .hasSizeLessThan(2);
              }
            });
  }

  private void sufferFaults(RpcEndpoint served, RpcEndpoint onClient) throws Exception {
    Random random = new Random(5);
    AnyServer server = anyServer(served).start();
    try (FaultyProxy faulty = FaultyProxy.to(server);
        RpcWsClient client = client(faulty.uri()).endpoint(onClient).connect()) {
      for (int round = 0; round < 30; round++) {
        awaitWorking(client);
        (random.nextBoolean() ? faulty.up : faulty.down).cutAfter.set(random.nextInt(20_000));
        List<CompletableFuture<String>> calls = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
          calls.add(new ConformanceClient(client).async().echo(i + "x".repeat(1000)));
        }
        if (round % 10 == 9) {
          server.close();
          server = anyServer(served).port(server.port()).start();
        }
        assertEachEnds(calls);
      }
    } finally {
      server.close();
    }
  }

  private static void assertEachEnds(List<CompletableFuture<String>> calls) throws Exception {
    for (int i = 0; i < calls.size(); i++) {
      try {
        assertThat(resultOf(calls.get(i))).startsWith(i + "x");
      } catch (ExecutionException failed) {
        assertThat(failed.getCause()).isInstanceOfAny(RpcClosedException.class, RpcException.class);
      }
    }
  }
}
