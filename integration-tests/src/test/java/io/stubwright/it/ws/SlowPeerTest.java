package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.ws.RawSocket.FINAL;
import static io.stubwright.it.ws.RawSocket.PING;
import static io.stubwright.it.ws.RawSocket.PONG;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsClient;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Socket buffers hold some megabytes; beyond them, nothing may pile up. */
class SlowPeerTest extends AnyServerFixture {
  private static final RpcLimits SMALL_QUEUES = RpcLimits.builder().maxQueuedBytes(1 << 20).build();
  private static final String BULK = "x".repeat(20_000);

  /** So many bulky messages are far more than the sockets and the queues hold. */
  private static final int FLOOD = 3000;

  private RpcEndpoint.Builder endpoint() {
    return lab.endpoint().limits(SMALL_QUEUES);
  }

  @Test
  void aPeerThatDoesNotReadItsRepliesIsDroppedAndOthersGoOn() throws Exception {
    RpcEndpoint endpoint = endpoint().build();
    AnyServer server = serveOnAny(endpoint);
    RawSocket deaf = raw(server).upgrade();
    RpcSession session = onlySession(endpoint);
    RawSocket other = raw(server).upgrade();

    for (int i = 0; i < FLOOD && session.isOpen(); i++) {
      deaf.sendJson("{'jsonrpc':'2.0','method':'echo','params':['" + BULK + "'],'id':" + i + "}");
      other.assertAlive();
    }

    eventually().until(() -> !session.isOpen());
    other.assertAlive();
  }

  @Test
  void anEndlessStreamWithNoWindowGoesAtTheSocketsPace() throws Exception {
    RpcEndpoint endpoint = endpoint().build();
    RawSocket deaf = raw(serveOnAny(endpoint)).upgrade();
    deaf.sendJson("{'jsonrpc':'2.0','method':'lab.endless','params':[20000],'id':1}");

    long ahead = restingValue(lab.produced::get);
    assertThat(ahead).isLessThan(FLOOD);
    for (int i = 0; i < ahead + 100; i++) {
      assertThat(deaf.receive()).contains("$/progress");
    }
    deaf.close();
    eventually().until(() -> lab.producersClosed.get() == 1 && endpoint.sessions().isEmpty());
  }

  @Test
  void aSubscriberThatDoesNotReadIsDisconnectedAndOthersMissNothing() throws Exception {
    RpcEndpoint endpoint = endpoint().onConnect(session -> session.subscribe("news")).build();
    AnyServer server = serveOnAny(endpoint);
    raw(server).upgrade().assertAlive();
    RpcSession deaf = onlySession(endpoint);
    RawSocket reader = raw(server).upgrade();
    reader.assertAlive();

    for (int i = 0; i < FLOOD && deaf.isOpen(); i++) {
      new LabClient(endpoint.hub().topic("news")).note(i + BULK);
      assertThat(reader.receive()).contains("\"" + i + "x");
    }

    assertThat(deaf.isOpen()).isFalse();
    reader.assertAlive();
  }

  @Test
  void orItLosesItsOldestMessagesWhichAreCounted() throws Exception {
    RpcEndpoint endpoint =
        endpoint()
            .slowSubscriber(RpcEndpoint.SlowSubscriber.DROP_OLDEST)
            .onConnect(session -> session.subscribe("news"))
            .build();
    RawSocket deaf = raw(serveOnAny(endpoint)).upgrade();
    deaf.assertAlive();
    LabClient news = new LabClient(endpoint.hub().topic("news"));
    for (int i = 0; i < FLOOD; i++) {
      news.note(BULK);
    }
    news.note("the end");

    int received = 0;
    while (!deaf.receive().contains("the end")) {
      received++;
    }
    assertThat(received).isLessThan(FLOOD / 2);
    assertThat(received + endpoint.hub().droppedMessages()).isEqualTo(FLOOD);
  }

  @Test
  void pingsThatAreNeverReadDoNotPileUpAnswers() throws Exception {
    RawSocket raw = raw(serveOnAny(endpoint().build())).upgrade();
    ByteArrayOutputStream pings = new ByteArrayOutputStream();
    for (int i = 0; i < 10_000; i++) {
      pings.writeBytes(RawSocket.frame(FINAL | PING, "early"));
    }
    pings.writeBytes(RawSocket.frame(FINAL | PING, "last"));
    raw.write(pings.toByteArray());

    int pongs = 0;
    while (!raw.next(PONG).text().equals("last")) {
      pongs++;
    }
    assertThat(pongs).isLessThan(1000);
  }

  @Test
  void aBusyServerStopsReadingAndLosesNothing() throws Exception {
    RpcWsClient client = connect(client(serveOnAny(endpoint().build())).retry(0, SOON));

    assertPacedBy(lab, client);
  }

  @Test
  void aBusyClientStopsReadingAndLosesNothing() throws Exception {
    RpcEndpoint endpoint = endpoint().build();
    connect(client(serveOnAny(endpoint)).limits(SMALL_QUEUES).retry(0, SOON));

    assertPacedBy(callbacks, onlySession(endpoint).peer());
  }

  private static void assertPacedBy(LabService receiver, RpcTransport transport) throws Exception {
    LabClient sender = new LabClient(transport);
    AtomicInteger sent = new AtomicInteger();
    sender.noteSlowly("first");
    CompletableFuture<Void> sending =
        CompletableFuture.runAsync(
            () -> {
              while (sent.incrementAndGet() < FLOOD) {
                sender.note(BULK);
              }
            });

    assertThat(restingValue(sent::get)).isLessThan(FLOOD);
    receiver.gate.countDown();
    resultOf(sending);
    eventually().until(() -> receiver.notes().size() == FLOOD);
  }
}
