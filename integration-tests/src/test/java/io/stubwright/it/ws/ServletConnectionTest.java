package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSession;
import io.stubwright.internal.host.Hosts;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.servlet.Container;
import io.stubwright.servlet.RpcServletHost;
import io.stubwright.ws.RpcWsClient;
import jakarta.servlet.Filter;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.tomcat.websocket.Constants;
import org.apache.tomcat.websocket.WsWebSocketContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

class ServletConnectionTest extends ServletWsFixture {
  private static final int MEBIBYTE = 1 << 20;
  private static final RpcLimits SMALL_QUEUES =
      RpcLimits.builder().maxQueuedBytes(MEBIBYTE).build();
  private static final String BULK = "x".repeat(20_000);
  private static final int FLOOD = 2000;

  private static String closing(RawSocket raw) throws IOException {
    return raw.next(RawSocket.CLOSE).closing();
  }

  private static String echo(String text) {
    return "{\"jsonrpc\":\"2.0\",\"method\":\"echo\",\"params\":[\"" + text + "\"],\"id\":1}";
  }

  private static long paid(RpcEndpoint endpoint) {
    return Hosts.budget(endpoint).limit() - Hosts.budget(endpoint).free();
  }

  @ParameterizedTest
  @EnumSource
  void aMessageAtTheLimitPassesAndOneByteMoreClosesWith1009(Container container) throws Exception {
    // Characters of one to four bytes, which fall across every boundary of the container's buffers.
    String text = "aé€😀b".repeat(300_000);
    int size = echo(text).getBytes(StandardCharsets.UTF_8).length;
    RpcLimits limits = RpcLimits.builder().maxMessageSize(size).build();
    RpcEndpoint endpoint = lab.endpoint().limits(limits).memoryBudget(256L * MEBIBYTE).build();
    RawSocket raw = open(deploy(container, host(endpoint)));

    raw.send(echo(text).getBytes(StandardCharsets.UTF_8));
    assertThat(JsonMapper.shared().readTree(raw.receive()).path("result").asString().equals(text))
        .isTrue();
    raw.send(echo(text + "!").getBytes(StandardCharsets.UTF_8));

    assertThat(closing(raw)).isEqualTo("1009 A message is larger than " + size + " bytes");
    eventually().until(() -> paid(endpoint) == 0);
  }

  @ParameterizedTest
  @EnumSource
  void aTooLargeMessageThatNeverEndsClosesWith1009Too(Container container) throws Exception {
    RpcLimits limits = RpcLimits.builder().maxMessageSize(100).build();
    RawSocket raw = open(deploy(container, host(lab.endpoint().limits(limits).build())));

    raw.write(RawSocket.frame(RawSocket.TEXT, BULK));

    assertThat(closing(raw)).startsWith("1009");
  }

  @ParameterizedTest
  @EnumSource
  void anUnfinishedMessagePaysUntilItsTimeIsUp(Container container) throws Exception {
    RpcEndpoint endpoint = lab.endpoint().memoryBudget(64L * MEBIBYTE).build();
    RawSocket raw = open(deploy(container, host(endpoint).messageTimeout(Duration.ofSeconds(1))));

    raw.write(RawSocket.frame(RawSocket.TEXT, BULK));

    eventually().until(() -> paid(endpoint) == BULK.length());
    assertThat(closing(raw)).isEqualTo("1008 A message was not finished in time");
    assertThat(paid(endpoint)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void withNoMemoryALargeMessageWaitsOnTomcatAndIsRefusedOnJetty(Container container)
      throws Exception {
    RpcEndpoint endpoint = lab.endpoint().memoryBudget(4L * MEBIBYTE).build();
    Deployed host = deploy(container, host(endpoint));
    RawSocket stalled = open(host);
    stalled.write(RawSocket.frame(RawSocket.TEXT, " ".repeat(2 * MEBIBYTE)));
    eventually().until(() -> paid(endpoint) == 2 * MEBIBYTE);
    RawSocket second = open(host);

    second.write(RawSocket.frame(RawSocket.TEXT, " ".repeat(80_000)));
    if (container == Container.JETTY) {
      assertThat(closing(second)).startsWith("1013");
      return;
    }
    second.write(RawSocket.frame(RawSocket.FINAL | RawSocket.CONTINUATION, echo("waited")));
    assertThat(restingValue(() -> paid(endpoint))).isGreaterThan(2 * MEBIBYTE);
    open(host).assertAlive();
    stalled.close();
    assertThat(second.receive()).contains("waited");
  }

  @ParameterizedTest
  @EnumSource
  void eachEndHasItsCloseCode(Container container) throws Exception {
    RpcEndpoint endpoint =
        VaultService.addTo(lab.endpoint())
            .sessionId((remote, principal) -> "one")
            .onConnect(
                session -> {
                  if (session.remote().headers().first("X-Fail").isPresent()) {
                    throw new IllegalStateException("as the test asks");
                  }
                })
            .build();
    Deployed host = deploy(container, host(endpoint));

    RawSocket replaced = open(host);
    replaced.assertAlive();
    RawSocket closed = open(host);
    assertThat(closing(replaced)).startsWith("4000");
    closed.assertAlive();
    onlySession(endpoint).close();
    assertThat(closing(closed)).startsWith("1000");
    assertThat(closing(open(host, "X-Fail: yes"))).startsWith("1011");
    RawSocket limited = open(host);
    limited.sendJson("{'jsonrpc':'2.0','method':'vault.once','id':1}");
    limited.receive();
    limited.sendJson("{'jsonrpc':'2.0','method':'vault.once','id':2}");
    assertThat(closing(limited)).startsWith("1008");
    RawSocket garbled = open(host);
    garbled.send(new byte[] {'"', (byte) 0xFF, '"'});
    assertThat(closing(garbled)).startsWith("1007");
    eventually().until(() -> endpoint.sessions().isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void aPeerThatAnswersNoPingIsDroppedAndOneThatDoesIsKept(Container container) throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    Deployed host = deploy(container, host(endpoint).pingInterval(BRIEF).pingMisses(10));
    ConformanceClient answering = new ConformanceClient(connect(host));
    RpcSession kept = onlySession(endpoint);
    RawSocket silent = open(host);

    silent.next(RawSocket.PING);
    assertThat(closing(silent)).isEqualTo("1001 The peer did not answer 10 pings");
    assertThat(onlySession(endpoint)).isSameAs(kept);
    assertThat(answering.echo("here")).isEqualTo("here");
  }

  @ParameterizedTest
  @EnumSource
  void theContainersTimeOutsCutNeitherAnIdleNorASlowReader(Container container) throws Exception {
    Filter setsTimeOuts =
        (request, response, chain) -> {
          ServerContainer webSockets =
              (ServerContainer)
                  request.getServletContext().getAttribute(ServerContainer.class.getName());
          webSockets.setDefaultMaxSessionIdleTimeout(300);
          webSockets.setAsyncSendTimeout(300);
          chain.doFilter(request, response);
        };
    Deployed host = deploy(container, host(lab.endpoint().build()), setsTimeOuts);
    RawSocket idle = open(host);
    RawSocket late = open(host);
    late.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':1}");
    lab.nextFuture().complete("x".repeat(9 * MEBIBYTE));

    Thread.sleep(1500);

    assertThat(late.receive().length()).isGreaterThan(9 * MEBIBYTE);
    idle.assertAlive();
  }

  /** The operating system's buffers hide the progress, so this takes real time. */
  @Test
  void aSlowButSteadyReaderGetsEverything() throws Exception {
    String large = "x".repeat(7_000_000);
    List<CompletableFuture<String>> calls = new ArrayList<>();
    for (Container container : Container.values()) {
      RpcEndpoint endpoint = lab.endpoint().limits(SMALL_QUEUES).build();
      Deployed host = deploy(container, host(endpoint).pingInterval(BRIEF).pingMisses(20));
      FaultyProxy proxy = closeAfter(FaultyProxy.to(host.port()));
      LabClient client =
          new LabClient(connect(client(proxy.uri().resolve(host.path())).retry(0, SOON)));
      calls.addAll(List.of(client.later(), client.later()));
      List<CompletableFuture<String>> methods = List.of(lab.nextFuture(), lab.nextFuture());
      proxy.down.slowFor(8, 50_000);
      methods.forEach(method -> method.complete(large));
    }

    for (CompletableFuture<String> call : calls) {
      assertThat(resultOf(call).length()).isEqualTo(large.length());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSubscriberThatDoesNotReadIsDroppedWith4001(Container container) throws Exception {
    RpcEndpoint endpoint =
        lab.endpoint().limits(SMALL_QUEUES).onConnect(session -> session.subscribe("news")).build();
    Deployed host = deploy(container, host(endpoint));
    RawSocket deaf = open(host);
    deaf.assertAlive();
    RpcSession session = onlySession(endpoint);

    for (int i = 0; i < FLOOD && session.isOpen(); i++) {
      new LabClient(endpoint.hub().topic("news")).note(BULK);
    }

    eventually().until(() -> !session.isOpen());
    assertThat(closing(deaf)).startsWith("4001");
  }

  @Test
  void aBusyTomcatStopsReadingAndLosesNothing() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().limits(SMALL_QUEUES).build();
    LabClient sender = new LabClient(connect(deploy(Container.TOMCAT, host(endpoint))));
    AtomicInteger sent = new AtomicInteger();
    sender.noteSlowly("first");
    Future<?> sending =
        aside(
            () -> {
              while (sent.incrementAndGet() < FLOOD) {
                sender.note(BULK);
              }
              return null;
            });

    assertThat(restingValue(sent::get)).isLessThan(FLOOD);
    lab.gate.countDown();
    resultOf(sending);
    eventually().until(() -> lab.notes().size() == FLOOD);
  }

  @Test
  void aBusyJettyDropsAPeerThatOutrunsTheQueueLimit() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().limits(SMALL_QUEUES).build();
    RpcWsClient client = connect(deploy(Container.JETTY, host(endpoint)));
    LabClient sender = new LabClient(client);
    sender.noteSlowly("first");

    assertThatThrownBy(() -> IntStream.range(0, FLOOD).forEach(i -> sender.note(BULK)))
        .isInstanceOf(RpcClosedException.class);
    eventually().until(() -> endpoint.sessions().isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void idleConnectionsAndWaitingCallsHoldNoContainerThread(Container container) throws Exception {
    Deployed host = deploy(container, host(lab.endpoint().build()));
    for (int i = 0; i < 20; i++) {
      open(host).sendJson("{'jsonrpc':'2.0','method':'lab.block','id':1}");
    }

    eventually().until(() -> lab.blocked.get() == 20);
    open(host).assertAlive();
  }

  @ParameterizedTest
  @EnumSource
  void norDoThePingsOfPeersThatAreBehindWithReading(Container container) throws Exception {
    RpcServletHost.Builder options = host(lab.endpoint().build());
    Deployed host = deploy(container, options.pingInterval(BRIEF).pingMisses(1000));
    List<RawSocket> peers = new ArrayList<>();
    for (int i = 0; i < Container.THREADS; i++) {
      peers.add(open(host));
      peers.get(i).sendJson("{'jsonrpc':'2.0','method':'lab.endless','params':[100000],'id':1}");
    }
    eventually().until(() -> lab.producersOpened.get() == peers.size());
    restingValue(lab.produced::get);

    for (RawSocket peer : peers) {
      peer.write(RawSocket.frame(RawSocket.FINAL | RawSocket.PING, "still here"));
    }

    open(host).assertAlive();
    assertThat(peers.get(0).next(RawSocket.PONG).text()).isEqualTo("still here");
    for (RawSocket peer : peers) {
      peer.close();
    }
    eventually().until(() -> lab.producersClosed.get() == peers.size());
  }

  /** Waiting for it would take a minute. With no limit, the thread would be lost for good. */
  @Test
  void aPongThatStillBlocksAThreadOfTomcatsHasATimeLimit() throws Exception {
    AtomicReference<Object> webSockets = new AtomicReference<>();
    Filter findsThem =
        (request, response, chain) -> {
          webSockets.set(request.getServletContext().getAttribute(ServerContainer.class.getName()));
          chain.doFilter(request, response);
        };
    open(deploy(Container.TOMCAT, host(lab.endpoint().build()), findsThem)).assertAlive();

    Field sessions = WsWebSocketContainer.class.getDeclaredField("sessions");
    sessions.setAccessible(true);
    Session session = (Session) ((Map<?, ?>) sessions.get(webSockets.get())).keySet().toArray()[0];
    assertThat((Long) session.getUserProperties().get(Constants.BLOCKING_SEND_TIMEOUT_PROPERTY))
        .isBetween(20_000L, 60_000L);
  }

  @ParameterizedTest
  @EnumSource
  void anAgedConnectionIsReplacedWithoutAFailedCall(Container container) throws Exception {
    AtomicInteger connections = new AtomicInteger();
    RpcEndpoint endpoint =
        lab.endpoint().onConnect(session -> connections.incrementAndGet()).build();
    Deployed host =
        deploy(container, host(endpoint).maxConnectionAge(BRIEF).closeGrace(Duration.ofSeconds(2)));
    ConformanceClient client =
        new ConformanceClient(
            connect(RpcWsClient.builder(host.uri()).retry(1, Duration.ofHours(1))));

    eventually().until(() -> client.echo("on").equals("on") && connections.get() >= 3);
  }

  @ParameterizedTest
  @EnumSource
  void closeAnswersCallsInFlightClosesWith1001AndWaitsForTheHooks(Container container)
      throws Exception {
    RpcEndpoint endpoint = lab.endpoint().onDisconnect(session -> lab.noteSlowly("left")).build();
    Deployed host = deploy(container, host(endpoint).closeGrace(Duration.ofMinutes(1)));
    RawSocket idle = open(host);
    RawSocket busy = open(host);
    busy.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':1}");
    CompletableFuture<String> method = lab.nextFuture();

    Future<List<String>> notesAtClose =
        aside(
            () -> {
              host.host().close();
              return lab.notes();
            });

    assertThat(closing(idle)).isEqualTo("1001 The server is closing");
    assertThat(refusal(host)).startsWith("HTTP/1.1 503").contains("closing");
    method.complete("done");
    assertThat(busy.receive()).contains("done");
    assertThat(closing(busy)).startsWith("1001");
    eventually().until(() -> lab.blocked.get() == 2);
    lab.gate.countDown();
    assertThat(resultOf(notesAtClose)).containsExactly("left", "left");
  }

  @ParameterizedTest
  @EnumSource
  void undeployingEndsTheSessions(Container container) throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    Deployed host = deploy(container, host(endpoint));
    RawSocket raw = open(host);
    raw.assertAlive();

    host.application().close();

    assertThat(closing(raw)).startsWith("1001");
    eventually().until(() -> endpoint.sessions().isEmpty());
  }
}
