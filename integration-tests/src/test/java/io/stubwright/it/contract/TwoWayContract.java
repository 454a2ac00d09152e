package io.stubwright.it.contract;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What every transport with connections does besides. */
public abstract class TwoWayContract extends TransportContract {
  private static final String PING = "{'jsonrpc':'2.0','method':'rpc.ping','id':'ping'}";

  /** The service on the client's side. */
  protected final LabService callbacks = new LabService();

  /** Serves {@code server}, and returns a client of it that is also {@link AutoCloseable}. */
  protected abstract RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks)
      throws Exception;

  protected abstract RawConnection connectRaw(RpcEndpoint server) throws Exception;

  @Override
  protected final RpcTransport connect(RpcEndpoint endpoint) throws Exception {
    return connect(endpoint, callbacks.endpoint().build());
  }

  @Override
  protected final String exchange(RpcEndpoint endpoint, WireCase wireCase) throws Exception {
    RawConnection raw = connectRaw(endpoint);
    raw.send(wireCase.body());
    String reply = wireCase.expectsReply() ? raw.receive() : "";
    assertNextIsPong(raw);
    return reply;
  }

  @AfterEach
  void releaseCallbacks() {
    callbacks.close();
  }

  /** Shows that the connection lives, and that nothing else was on its way. */
  private static void assertNextIsPong(RawConnection raw) throws Exception {
    raw.sendJson(PING);
    assertThat(next(raw).path("result").asString("")).isEqualTo("pong");
  }

  private static JsonNode next(RawConnection raw) throws Exception {
    return JsonMapper.shared().readTree(raw.receive());
  }

  private static RpcSession onlySession(RpcEndpoint endpoint) {
    eventually().until(() -> endpoint.sessions().size() == 1);
    return endpoint.sessions().get(0);
  }

  @Test
  void callsNestBackAndForth() throws Exception {
    assertThat(new LabClient(connect(lab.endpoint().build())).bounce(20)).isEqualTo(20);
  }

  @Test
  void hundredsOfMethodsMayWaitOnThePeer() throws Exception {
    LabClient client = new LabClient(connect(lab.endpoint().build()));
    List<CompletableFuture<String>> calls =
        IntStream.range(0, 300).mapToObj(i -> client.async().askPeer()).toList();
    eventually().until(() -> callbacks.blocked.get() == 300);
    callbacks.gate.countDown();

    for (CompletableFuture<String> call : calls) {
      assertThat(resultOf(call)).isEqualTo("open");
    }
  }

  @Test
  void notificationsRunInOrderAndBeforeALaterRequest() throws Exception {
    LabClient client = new LabClient(connect(lab.endpoint().build()));
    List<String> sent = IntStream.range(0, 2000).mapToObj(Integer::toString).toList();
    sent.forEach(client::note);

    assertThat(client.notes()).isEqualTo(sent);
  }

  @Test
  void responsesAndCancelsPassABlockedNotification() throws Exception {
    RpcEndpoint server = lab.endpoint().build();
    LabClient client = new LabClient(connect(server));
    CompletableFuture<String> earlier = client.later();
    CompletableFuture<String> earlierOnServer = lab.nextFuture();
    client.noteSlowly("slow");
    CompletableFuture<List<String>> behind = client.async().notes();
    eventually().until(() -> lab.blocked.get() == 1);

    assertThat(new ConformanceClient(onlySession(server).peer()).echo("past")).isEqualTo("past");
    earlier.cancel(true);
    eventually().until(earlierOnServer::isCancelled);
    assertThat(behind).isNotDone();
    lab.gate.countDown();
    assertThat(resultOf(behind)).containsExactly("slow");
  }

  @Test
  void theServerReadsAStreamFromTheClient() throws Exception {
    RpcEndpoint server = lab.endpoint().build();
    connect(server);

    try (Stream<Integer> items = new LabClient(onlySession(server).peer()).count(500)) {
      assertThat(items.toList()).hasSize(500).isSorted();
    }
  }

  @Test
  void aCancelledCallIsAnsweredOnceAndOtherCancelsAreIgnored() throws Exception {
    RawConnection raw = connectRaw(lab.endpoint().build());
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.untilCancelled','id':'a'}");
    eventually().until(() -> lab.blocked.get() == 1);
    for (String id : List.of("'unknown'", "'a'", "'a'", "{}")) {
      raw.sendJson("{'jsonrpc':'2.0','method':'$/cancelRequest','params':{'id':" + id + "}}");
    }

    JsonNode answer = next(raw);
    assertThat(answer.path("id").asString()).isEqualTo("a");
    assertThat(answer.at("/error/code").asInt()).isEqualTo(RpcException.CANCELLED);
    eventually().until(() -> lab.sawCancel.get() == 1);
    assertNextIsPong(raw);
  }

  @Test
  void aStreamSendsNoMoreThanItsWindowAndCredit() throws Exception {
    RawConnection raw = connectRaw(lab.endpoint().build());
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.count','params':[5],'id':7,'window':2}");

    assertThat(next(raw).toString())
        .isEqualTo(
            "{\"jsonrpc\":\"2.0\",\"method\":\"$/progress\",\"params\":{\"token\":7,\"value\":0}}");
    assertThat(next(raw).at("/params/value").asInt()).isEqualTo(1);
    assertThat(restingValue(lab.produced::get)).isEqualTo(3);
    assertNextIsPong(raw);
    raw.sendJson("{'jsonrpc':'2.0','method':'$/credit','params':{'id':7,'n':3}}");
    for (int item = 2; item < 5; item++) {
      assertThat(next(raw).at("/params/value").asInt()).isEqualTo(item);
    }
    assertThat(next(raw).toString()).isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":7,\"result\":null}");
  }

  @Test
  void aStrayResponseIsNotAnswered() throws Exception {
    RawConnection raw = connectRaw(lab.endpoint().build());
    raw.sendJson("{'jsonrpc':'2.0','id':99,'result':1}");
    raw.sendJson("{'jsonrpc':'2.0','id':null,'error':{'code':-32700,'message':'?'}}");

    assertNextIsPong(raw);
  }

  @Test
  void callsPastTheLimitInFlightAreRefusedUntilOneEnds() throws Exception {
    RpcLimits limits = RpcLimits.builder().maxCallsInFlight(1).build();
    RawConnection raw = connectRaw(lab.endpoint().limits(limits).build());
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':1}");
    raw.sendJson(PING);

    assertThat(next(raw).at("/error/code").asInt()).isEqualTo(RpcException.OVERLOADED);
    lab.nextFuture().complete("done");
    assertThat(next(raw).path("result").asString()).isEqualTo("done");
    assertNextIsPong(raw);
  }

  @Test
  void topicsArriveOnceAndInOrder() throws Exception {
    RpcEndpoint server = lab.endpoint().build();
    LabClient client = new LabClient(connect(server));
    client.join("tech.*");
    client.join("*.AAPL");
    List<String> sent = IntStream.range(0, 5000).mapToObj(Integer::toString).toList();

    new LabClient(server.hub().topic("food.KO")).note("not subscribed");
    sent.forEach(new LabClient(server.hub().topic("tech.AAPL"))::note);

    eventually().until(() -> callbacks.notes().size() >= sent.size());
    assertThat(callbacks.notes()).isEqualTo(sent);
  }

  @Test
  void closingDrainsCallsAndKeepsNotifications() throws Exception {
    RpcTransport transport = connect(lab.endpoint().build());
    LabClient client = new LabClient(transport);
    CompletableFuture<String> inFlight = client.later();
    CompletableFuture<String> serverSide = lab.nextFuture();
    client.note("last words");
    serverSide.completeAsync(() -> "drained").join();
    ((AutoCloseable) transport).close();

    assertThat(resultOf(inFlight)).isEqualTo("drained");
    eventually().until(() -> lab.notes().contains("last words"));
    assertThat(failureOf(client.async().notes())).isInstanceOf(RpcClosedException.class);
  }

  @Test
  void theEndOfAConnectionClosesItsProducersAndRunsTheHookOnce() throws Exception {
    List<String> events = new CopyOnWriteArrayList<>();
    RpcEndpoint server =
        lab.endpoint()
            .onConnect(session -> events.add("connect"))
            .onDisconnect(session -> events.add("disconnect"))
            .build();
    RpcTransport transport = connect(server);
    Stream<String> stream = new LabClient(transport).endless(10);
    eventually().until(() -> lab.produced.get() > 0);
    ((AutoCloseable) transport).close();

    eventually().until(() -> events.size() == 2);
    assertThat(restingValue(lab.producersClosed::get)).isEqualTo(1);
    assertThat(events).containsExactly("connect", "disconnect");
    assertThat(server.sessions()).isEmpty();
    assertThat(failureOf(CompletableFuture.supplyAsync(stream::toList)))
        .isInstanceOf(RpcClosedException.class);
  }
}
