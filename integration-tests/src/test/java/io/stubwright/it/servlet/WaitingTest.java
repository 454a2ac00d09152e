package io.stubwright.it.servlet;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.it.http.RequestThreads;
import io.stubwright.servlet.RpcServletHost;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What waits holds none of a container's five threads, and does not wait for ever. */
class WaitingTest extends ServletFixture {
  private static final int MANY = 50;
  private static final Duration SHORT = Duration.ofMillis(200);

  private static void assertServes(URI uri) throws Exception {
    assertThat(PlainHttp.post(uri, PlainHttp.PING).json().has("result")).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void waitingCallsAndIdlePublishersHoldNoThreadAtAll(Container container) throws Exception {
    URI uri = start(container, host());
    RequestThreads threads = new RequestThreads();
    List<RawSocket> callers = new ArrayList<>();
    for (int i = 0; i < MANY; i++) {
      callers.add(send(uri, "lab.later", "[]"));
      callers.add(send(uri, "desk.news", "[]", EVENTS));
    }
    eventually()
        .until(() -> lab.futures.size() == MANY && desk.news.getNumberOfSubscribers() == MANY);

    eventually().until(() -> threads.count() == 0);
    assertServes(uri);
    lab.futures.forEach(future -> future.complete("at last"));
    desk.news.submit("at last");
    for (RawSocket caller : callers) {
      assertThat(caller.readThrough("at last")).startsWith("HTTP/1.1 200");
    }
  }

  @ParameterizedTest
  @EnumSource
  void idleStreamsAndBlockedMethodsLeaveTheContainerFree(Container container) throws Exception {
    URI uri = start(container, host());
    for (int i = 0; i < MANY; i++) {
      send(uri, "lab.fed", "[]", EVENTS);
      send(uri, "lab.block", "[]");
    }

    eventually().until(() -> lab.producersOpened.get() == MANY && lab.blocked.get() == MANY);
    assertServes(uri);
  }

  @ParameterizedTest
  @EnumSource
  void slowSendersHoldNoThread(Container container) throws Exception {
    URI uri = start(container, host());
    RequestThreads threads = new RequestThreads();
    List<RawSocket> senders = new ArrayList<>();
    for (int i = 0; i < MANY; i++) {
      senders.add(sendHead(uri, PlainHttp.PING.length()));
      senders.get(i).write(PlainHttp.PING.substring(0, 9));
    }

    assertServes(uri);
    eventually().until(() -> threads.count() == 0);
    for (RawSocket sender : senders) {
      sender.write(PlainHttp.PING.substring(9));
      assertThat(sender.readMessage()).contains("\"result\"");
    }
  }

  @ParameterizedTest
  @EnumSource
  void slowReadersPaceTheirProducersAndLeaveTheContainerFree(Container container) throws Exception {
    URI uri = start(container, host());
    int readers = Container.THREADS + 1;
    List<RawSocket> sockets = new ArrayList<>();
    for (int i = 0; i < readers; i++) {
      sockets.add(send(uri, "lab.endless", "[100000]", EVENTS));
    }
    eventually().until(() -> lab.producersOpened.get() == readers);

    assertThat(restingValue(lab.produced::get)).isLessThan(readers * 300L);
    assertServes(uri);
    for (RawSocket socket : sockets) {
      socket.close();
    }
    eventually().until(() -> lab.producersClosed.get() == readers);
  }

  @ParameterizedTest
  @EnumSource
  void aLargeReplyWaitsForItsReaderWithNoThread(Container container) throws Exception {
    URI uri = start(container, host());
    RequestThreads threads = new RequestThreads();
    RawSocket reader = send(uri, "desk.text", "[9000000]");
    reader.readThrough("HTTP/1.1 200");

    eventually().until(() -> threads.count() == 0);
    assertThat(reader.readMessage().endsWith("x".repeat(9_000_000) + "\"}")).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aBodyThatNeverArrivesGets408(Container container) throws Exception {
    RawSocket sender = sendHead(start(container, host().readTimeout(SHORT)), 100);
    sender.write("{");

    assertThat(sender.readMessage()).startsWith("HTTP/1.1 408").contains("not arrived within");
    sender.awaitClose();
  }

  @ParameterizedTest
  @EnumSource
  void aCallerThatStopsReadingLosesItsStream(Container container) throws Exception {
    URI uri = start(container, host().writeTimeout(SHORT));
    for (int i = 0; i <= Container.THREADS; i++) {
      send(uri, "lab.endless", "[100000]", EVENTS);
    }

    eventually().until(() -> lab.producersClosed.get() == Container.THREADS + 1);
    assertThat(send(uri, "rpc.ping", "[]").readMessage()).contains("\"result\"");
  }

  @ParameterizedTest
  @EnumSource
  void aHeartbeatFindsThatTheCallerHasGone(Container container) throws Exception {
    URI uri = start(container, host().heartbeat(Duration.ofMillis(20)));
    RawSocket caller = send(uri, "desk.news", "[]", EVENTS);
    assertThat(caller.readThrough(":\n\n")).contains("Rpc-Heartbeat-Ms: 20");
    eventually().until(desk.news::hasSubscribers);
    caller.close();

    eventually().until(() -> !desk.news.hasSubscribers());
  }

  @ParameterizedTest
  @EnumSource
  void overHttp2AHangUpCancelsAWaitingCall(Container container) throws Exception {
    start(container, host());
    HttpClient http = HttpClient.newBuilder().sslContext(Certificates.anonymous()).build();
    CompletableFuture<?> call =
        http.sendAsync(
            HttpRequest.newBuilder(application.tlsUri("/rpc"))
                .POST(HttpRequest.BodyPublishers.ofString(PlainHttp.call("lab.later", "[]")))
                .build(),
            HttpResponse.BodyHandlers.discarding());
    CompletableFuture<String> serverSide = lab.nextFuture();
    call.cancel(true);

    eventually().until(serverSide::isCancelled);
  }

  @ParameterizedTest
  @EnumSource
  void aBodyIsPaidForAsItArrivesAndGivenBackOnAHangUp(Container container) throws Exception {
    RpcEndpoint endpoint = endpoint().memoryBudget(1 << 20).build();
    MemoryBudget budget = Hosts.budget(endpoint);
    URI uri = start(container, RpcServletHost.builder().mount("/rpc", endpoint));
    RawSocket sender = sendHead(uri, 900_000);
    sender.write(" ".repeat(800_000));
    eventually().until(() -> !hasRoom(budget, 400_000));

    assertThat(PlainHttp.post(uri, " ".repeat(500_000)).errorMessage()).contains("memory budget");
    sender.close();
    eventually().until(() -> hasRoom(budget, budget.limit()));
  }

  @ParameterizedTest
  @EnumSource
  void aLargeReplyIsPaidForUntilItIsReadOrItsReaderHasGone(Container container) throws Exception {
    RpcEndpoint endpoint = endpoint().memoryBudget(20_000_000).build();
    MemoryBudget budget = Hosts.budget(endpoint);
    URI uri = start(container, RpcServletHost.builder().mount("/rpc", endpoint));
    RequestThreads threads = new RequestThreads();
    RawSocket slow = send(uri, "desk.text", "[9000000]");
    RawSocket leaving = send(uri, "desk.text", "[9000000]");
    slow.readThrough("HTTP/1.1 200");
    leaving.readThrough("HTTP/1.1 200");
    eventually().until(() -> threads.count() == 0);

    assertThat(PlainHttp.post(uri, " ".repeat(3_000_000)).errorMessage()).contains("memory budget");

    slow.readMessage();
    leaving.close();
    eventually().until(() -> budget.free() == budget.limit());
  }

  private static boolean hasRoom(MemoryBudget budget, long bytes) {
    boolean taken = budget.tryTake(bytes);
    if (taken) {
      budget.give(bytes);
    }
    return taken;
  }

  @ParameterizedTest
  @EnumSource
  void pastMaxRequestsCallsAreRefusedButCancelsAreTaken(Container container) throws Exception {
    URI uri = start(container, host().maxRequests(1));
    RawSocket first = send(uri, "lab.later", "[]", "Rpc-Cancel-Key: secret-of-this-caller");
    CompletableFuture<String> serverSide = lab.nextFuture();

    assertThat(PlainHttp.post(uri, PlainHttp.PING).status()).isEqualTo(503);
    String cancel = "{\"jsonrpc\":\"2.0\",\"method\":\"$/cancelRequest\",\"params\":{\"id\":1}}";
    PlainHttp.post(uri, cancel, "Rpc-Cancel-Key", "secret-of-this-caller");
    assertThat(first.readMessage()).contains("\"error\"");
    eventually().until(serverSide::isCancelled);
    eventually().until(() -> PlainHttp.post(uri, PlainHttp.PING).status() == 200);
  }
}
