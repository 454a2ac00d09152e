package io.stubwright.it.subscription;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.Dependency;
import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.subscription.Chain.Header;
import io.stubwright.it.subscription.Chain.NoSuchBlock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A generated client against a generated dispatcher. */
@Timeout(60)
class BothSidesTest {
  private final ChainService chain = new ChainService();
  private RpcChannel channel;

  private ChainClient connect(RpcEndpoint.Builder server, RpcEndpoint.Builder client) {
    channel = RpcChannel.inProcess(server.build(), client.build());
    return new ChainClient(channel);
  }

  private ChainClient connect(RpcEndpoint.Builder server) {
    return connect(server, RpcEndpoint.builder());
  }

  @AfterEach
  void close() {
    if (channel != null) {
      channel.close();
    }
  }

  static List<RpcDialect> dialects() {
    return List.of(
        RpcDialect.STUBWRIGHT,
        RpcDialect.PLAIN,
        RpcDialect.LSP,
        RpcDialect.MCP,
        RpcDialect.ETHEREUM,
        RpcDialect.JSON_RPC_1);
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void kindsShareANameAndEndWithTheirProducers(RpcDialect dialect) throws Exception {
    ChainClient client =
        connect(chain.endpoint().dialect(dialect), RpcEndpoint.builder().dialect(dialect));
    Reader<Header> heads = Reader.of(resultOf(client.async().newHeads()));
    chain.mine(1);

    assertThat(client.numbers(3, Optional.of(6L))).containsExactly(3L, 4L, 5L);
    assertThat(client.numbers(3, Optional.of(3L))).isEmpty();
    try (Stream<String> words = client.watch("hello")) {
      assertThat(words.findFirst()).contains("hello");
    }
    try (Stream<Long> endless = client.numbers(8, Optional.empty())) {
      assertThat(endless.findFirst()).contains(8L);
    }
    eventually().until(() -> heads.items.equals(List.of(new Header(1))));
    heads.cancel();
    eventually().until(() -> chain.closed.get() == 5);
  }

  @Test
  void whatIsPublishedOnceTheIdHasComeIsNeverLost() throws Exception {
    ChainClient client = connect(chain.endpoint());
    for (int i = 0; i < 100; i++) {
      Reader<Header> heads = Reader.of(resultOf(client.async().newHeads()));
      chain.mine(i);
      eventually().until(() -> !heads.items.isEmpty());
      heads.cancel();
    }
    assertThat(restingValue(chain.closed::get)).isEqualTo(100);
  }

  @Test
  void errorsAreTypedAtTheCallAndAfterTheItems() {
    ChainClient client = connect(chain.endpoint());
    assertThatThrownBy(() -> client.numbers(-99, Optional.empty()))
        .isInstanceOf(NoSuchBlock.class)
        .hasMessage("before the first");

    List<Long> seen = new ArrayList<>();
    Stream<Long> numbers = client.numbers(ChainService.BROKEN_BLOCK - 2, Optional.empty());
    assertThatThrownBy(() -> numbers.forEach(seen::add))
        .isInstanceOf(NoSuchBlock.class)
        .hasMessage("pruned");
    assertThat(seen).containsExactly(-12L, -11L);
  }

  @Test
  void anUnreadSubscriptionEndsAtItsBoundWithNoHoleAndBlocksNothing() {
    RpcLimits small = RpcLimits.builder().maxQueuedBytes(200_000).build();
    ChainClient client = connect(chain.endpoint(), RpcEndpoint.builder().limits(small));
    Stream<Long> unread = client.numbers(0, Optional.empty());

    assertThat(client.height()).isEqualTo(7);
    eventually().until(() -> chain.closed.get() == 1);
    assertThat(client.numbers(0, Optional.of(2L))).containsExactly(0L, 1L);
    AtomicLong next = new AtomicLong();
    assertThatThrownBy(() -> unread.forEach(n -> assertThat(n).isEqualTo(next.getAndIncrement())))
        .isInstanceOf(RpcBackPressureException.class)
        .hasMessageContaining("200000 bytes");
    assertThat(next.get()).isBetween(64L, 2000L);
  }

  @Test
  void aBatchHoldsSubscriptionsBesideCalls() throws Exception {
    ChainClient client = connect(chain.endpoint());
    RpcBatch batch = channel.batch();
    CompletableFuture<Stream<String>> words = client.in(batch).watch("first");
    CompletableFuture<Long> height = client.in(batch).height();
    batch.send();

    assertThat(resultOf(height)).isEqualTo(7);
    assertThat(resultOf(words).findFirst()).contains("first");
  }

  @Test
  void dependenciesAndObserversLastUntilItIsUnsubscribedPastEveryLimit() throws Exception {
    List<String> events = new CopyOnWriteArrayList<>();
    ExecutorService oneThread = Executors.newSingleThreadExecutor();
    ChainClient client =
        connect(
            chain
                .endpoint()
                .executor(oneThread)
                .maxConcurrentCalls(1)
                .rateLimit(1, Duration.ofHours(1))
                .dependency(
                    Dependency.perCall("cursor", call -> "open")
                        .closedBy((c, failure) -> events.add("closed " + failure)))
                .observer(call -> outcome -> events.add(call.method() + " " + outcome.error())));
    try (Stream<String> words = client.watch("a")) {
      assertThat(words.findFirst()).contains("a");
      assertThat(events).isEmpty();
    }
    eventually().until(() -> events.size() == 3);
    oneThread.shutdown();

    assertThat(events)
        .containsExactlyInAnyOrder("closed null", "watch Optional.empty", "unwatch Optional.empty");
  }

  @Test
  void itOutlivesTheCallTimeOut() throws Exception {
    RpcLimits brief = RpcLimits.builder().callTimeout(Duration.ofMillis(700)).build();
    ChainClient client =
        connect(chain.endpoint().limits(brief), RpcEndpoint.builder().limits(brief));
    Reader<Header> heads = Reader.of(resultOf(client.async().newHeads()));

    eventually().during(Duration.ofSeconds(1)).until(() -> !heads.ended.isDone());
    chain.mine(2);
    eventually().until(() -> !heads.items.isEmpty());
  }

  @Test
  void overHttpBothSidesSayWhatIsNeeded() {
    try (RpcHttpServer server =
            RpcHttpServer.builder().port(0).mount("/rpc", chain.endpoint().build()).start();
        RpcHttpClient http = RpcHttpClient.builder(server.uri("/rpc")).build()) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> new ChainClient(http).watch("a"))
          .withMessageContaining("watch is a subscription, which needs a connection")
          .matches(failure -> !failure.mayHaveRun());
      assertThatThrownBy(() -> http.call("eth_subscribe", json("['newHeads']")).join())
          .hasMessageContaining("eth_subscribe is a subscription, which needs a connection");
    }
    assertThat(chain.opened).hasValue(0);
  }
}
