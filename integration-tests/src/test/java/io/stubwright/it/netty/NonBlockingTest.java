package io.stubwright.it.netty;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.engine.CapturedLog;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsClient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonBlockingTest extends NettyFixture implements Prices {
  private static final String LOOP = "stubwright-netty-1";

  private final CompletableFuture<String> pending = new CompletableFuture<>();
  private final List<String> seenOn = new CopyOnWriteArrayList<>();
  private volatile Runnable action = () -> {};

  private static String thread() {
    return Thread.currentThread().getName();
  }

  @Override
  public String now(String padding) {
    return thread();
  }

  @Override
  public CompletableFuture<String> later() {
    seenOn.add(thread());
    return pending;
  }

  @Override
  public Stream<String> all() {
    return Stream.of(thread());
  }

  @Override
  public String guarded() {
    return thread();
  }

  @Override
  public String act() {
    action.run();
    return thread();
  }

  private RpcEndpoint.Builder endpoint(String... nonBlocking) {
    return lab.endpoint()
        .add(new PricesDispatcher(this))
        .rule("anyone", session -> true)
        .nonBlocking(nonBlocking);
  }

  private RpcTransport connect(RpcEndpoint.Builder endpoint, boolean overHttp) {
    RpcNettyServer server = start(server(endpoint));
    return overHttp ? http(server) : webSocket(server);
  }

  /** A connection's first calls may still find its hooks, or the call before, in the way. */
  private static void awaitLoop(PricesClient prices) {
    eventually().ignoreException(RpcException.class).until(() -> prices.now("").equals(LOOP));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyCallsThatCannotWaitRunOnTheLoop(boolean overHttp) throws Exception {
    RpcTransport transport = connect(endpoint("prices.[ng]*", "prices.all"), overHttp);
    PricesClient prices = new PricesClient(transport);
    awaitLoop(prices);

    assertThat(prices.act()).isNotEqualTo(LOOP);
    assertThat(prices.guarded()).isNotEqualTo(LOOP);
    assertThat(prices.all()).singleElement().isNotEqualTo(LOOP);
    assertThat(prices.now("x".repeat(20_000))).isNotEqualTo(LOOP);

    awaitLoop(prices);
    RpcBatch named = transport.batch();
    var both = List.of(prices.in(named).now(""), prices.in(named).now(""));
    named.send();
    assertThat(both).map(CompletableFuture::join).containsOnly(LOOP);
    RpcBatch mixed = transport.batch();
    var either = List.of(prices.in(mixed).now(""), prices.in(mixed).act());
    mixed.send();
    assertThat(either).map(CompletableFuture::join).doesNotContain(LOOP);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFutureFreesTheLoopAndKeepsItsDeadline(boolean overHttp) throws Exception {
    RpcLimits brief = RpcLimits.builder().callTimeout(Duration.ofMillis(300)).build();
    PricesClient prices = new PricesClient(connect(endpoint("prices.*").limits(brief), overHttp));
    awaitLoop(prices);

    CompletableFuture<String> call = prices.later();

    assertThat(failureOf(call))
        .isInstanceOfSatisfying(
            RpcException.class, e -> assertThat(e.code()).isEqualTo(RpcException.DEADLINE_PASSED));
    assertThat(seenOn).containsExactly(LOOP);
    eventually().until(pending::isCancelled);
  }

  @Test
  void noOtherCodeOfTheApplicationsRunsOnTheLoop() throws Exception {
    RpcEndpoint.Builder endpoint =
        endpoint("prices.*")
            .authenticator(remote -> note(RpcPrincipal.ANONYMOUS))
            .interceptor((call, next) -> note(next).proceed())
            .observer(call -> note(outcome -> note(outcome)))
            .threadContext(() -> note(() -> note(() -> note(""))))
            .onConnect(session -> note(session))
            .onDisconnect(session -> note(session));
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
    RpcNettyServer server = start(server(endpoint).healthCheck("noted", () -> note(true)));

    seenOn.add(new PricesClient(http(server)).now(""));
    seenOn.add(new PricesClient(webSocket(server)).now(""));
    assertThat(PlainHttp.get(server.uri("/health")).status()).isEqualTo(200);
    server.close();

    assertThat(seenOn).hasSizeGreaterThan(12).doesNotContain(LOOP);
    assertThat(log.lines.get(0)).contains("nonBlocking", "because the endpoint has an interceptor");
  }

  private <T> T note(T value) {
    seenOn.add(thread());
    return value;
  }

  @Test
  void anAuthenticatorKeepsOnlyHttpCallsOffTheLoop() {
    RpcNettyServer server =
        start(server(endpoint("prices.*").authenticator(remote -> note(RpcPrincipal.ANONYMOUS))));

    assertThat(new PricesClient(http(server)).now("")).isNotEqualTo(LOOP);
    awaitLoop(new PricesClient(webSocket(server)));
    assertThat(seenOn).hasSize(2).doesNotContain(LOOP);
  }

  @Test
  void aMethodThatBlocksIsLoggedByNameWhileItDoes() throws Exception {
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
    action = lab::block;
    CompletableFuture<String> call =
        new PricesClient(connect(endpoint("prices.act"), true)).async().act();

    eventually().until(() -> !log.lines.isEmpty());
    lab.gate.countDown();

    assertThat(resultOf(call)).isEqualTo(LOOP);
    assertThat(log.lines)
        .singleElement()
        .asString()
        .contains("\"prices.act\"", "blocks the I/O thread", "NonBlockingTest.act");
  }

  @Test
  void aBlockingCallFromTheLoopFailsAtOnceAndIsNotSent() {
    RpcNettyServer server = start(server(endpoint("prices.act")));
    RpcHttpClient http = http(server);
    RpcWsClient socket = webSocket(server);
    List<Runnable> waits =
        List.of(
            () -> new LabClient(http).block(),
            () -> new LabClient(socket).block(),
            () -> new LabClient(socket).count(1).close(),
            () -> socket.subscribe("news"),
            () -> {
              // The method is still named after a call that it has made in its own process.
              assertThat(endpoint().build().handle(new byte[0])).isCompleted();
              new LabClient(http).block();
            },
            () -> webSocket(server));
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));

    for (Runnable wait : waits) {
      action = wait;
      log.lines.clear();
      assertThatThrownBy(new PricesClient(http)::act).isInstanceOf(RpcException.class);
      assertThat(log.lines)
          .anyMatch(
              line ->
                  line.contains(
                      "\"prices.act\" is named in nonBlocking and runs on an I/O thread"));
    }
    assertThat(lab.blocked).hasValue(0);

    action =
        () -> {
          var unused = new LabClient(http).async().note("sent");
        };
    assertThat(new PricesClient(http).act()).isEqualTo(LOOP);
    eventually().until(() -> lab.notes().contains("sent"));
  }

  @Test
  void aPatternThatMatchesNothingFails() {
    assertThatIllegalArgumentException()
        .isThrownBy(endpoint("prices.*", "prices.nwo")::build)
        .withMessageContainingAll("nonBlocking(\"prices.nwo\") matches no method", "prices.now");
    assertThatIllegalArgumentException()
        .isThrownBy(endpoint("prices.[")::build)
        .withMessageContaining("no ]");
  }

  @Test
  void aCopyOfTheEndpointKeepsTheNames() {
    awaitLoop(new PricesClient(connect(endpoint("prices.now").build().toBuilder(), true)));
  }
}
