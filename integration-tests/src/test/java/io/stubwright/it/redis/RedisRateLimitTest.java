package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lettuce.core.api.sync.RedisCommands;
import io.stubwright.RateLimitStore;
import io.stubwright.RateLimitStore.Decision;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.redis.RedisRateLimitStore;
import io.stubwright.redis.RedisRateLimitStore.Outage;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

class RedisRateLimitTest {
  private static final Duration DAY = Duration.ofDays(1);

  @AutoClose private final Redis redis = new Redis();

  RedisRateLimitTest() throws IOException {}

  @Test
  void concurrentCallsOnTwoNodesShareOneLimit() {
    try (RedisRateLimitStore one = builder().connect();
        RedisRateLimitStore two = builder().connect()) {
      List<RpcTransport> nodes = List.of(limitedTo(25, one), limitedTo(25, two));

      List<CompletableFuture<JsonNode>> calls =
          IntStream.range(0, 80).mapToObj(i -> ping(nodes.get(i % 2))).toList();

      eventually().until(() -> calls.stream().allMatch(CompletableFuture::isDone));
      assertThat(calls).filteredOn(call -> !call.isCompletedExceptionally()).hasSize(25);
    }
  }

  @Test
  void saysWhatIsLeftAndHowLongToWait() {
    try (RedisRateLimitStore store = builder().connect()) {
      assertThat(store.take("ann", 2, DAY))
          .isEqualTo(new Decision(true, 1, Duration.ZERO, Duration.ofHours(12)));
      redis.ask(RedisCommands::scriptFlush);
      assertThat(store.take("ann", 2, DAY).remaining()).isZero();

      Decision refused = store.take("ann", 2, DAY);

      assertThat(refused.admitted()).isFalse();
      assertThat(refused.retryAfter()).isBetween(Duration.ofHours(11), Duration.ofHours(12));
      assertThat(refused.reset()).isBetween(Duration.ofHours(23), DAY);
      assertThat(store.take("bob", 2, DAY).admitted()).isTrue();
      assertThat(store.take("cy", Integer.MAX_VALUE, Duration.ofDays(100_000)).remaining())
          .isEqualTo(Integer.MAX_VALUE - 1);
      assertThat(store.isHealthy()).isTrue();
    }
  }

  @Test
  void aBucketRefillsAndItsKeyExpires() {
    try (RedisRateLimitStore store = builder().connect()) {
      Duration per = Duration.ofMillis(500);
      eventually().until(() -> !store.take("ann", 2, per).admitted());
      eventually().until(() -> store.take("ann", 2, per).admitted());
      store.take("bob", 1, DAY);

      redis.ask(
          commands ->
              eventually()
                  .until(
                      () -> commands.keys("stubwright:limit:*"),
                      List.of("stubwright:limit:bob:1/86400000000")::equals));
    }
  }

  @Test
  void anOutageIsMetAsChosenAndCountingResumes() throws IOException {
    try (RedisRateLimitStore perNode = builder().connect();
        RedisRateLimitStore admit = builder().outage(Outage.ADMIT).connect();
        RedisRateLimitStore refuse = builder().outage(Outage.REFUSE).connect()) {
      redis.stop();

      assertThat(admitted(perNode)).isEqualTo(3);
      assertThat(admitted(admit)).isEqualTo(5);
      assertThatThrownBy(ping(limitedTo(3, refuse))::join)
          .cause()
          .isInstanceOfSatisfying(
              RpcException.class,
              error -> assertThat(error.code()).isEqualTo(RpcException.OVERLOADED));
      assertThat(perNode.isHealthy()).isFalse();

      redis.start();
      eventually().until(() -> perNode.isHealthy() && admit.isHealthy() && refuse.isHealthy());
      assertThat(admitted(perNode) + admitted(admit) + admitted(refuse)).isEqualTo(3);
    }
  }

  @Test
  void aCallDoesNotHangOnASilentRedis() throws IOException {
    try (LoopbackProxy network = new LoopbackProxy(redis.port);
        RedisRateLimitStore store = RedisRateLimitStore.connect(Redis.uri(network.port()))) {
      network.silent(true);

      assertThat(admitted(store)).isEqualTo(3);
      assertThat(store.isHealthy()).isFalse();
    }
  }

  @Test
  void aRedisThatAnswersButTakesNoWritesCountsAsDown() {
    try (RedisRateLimitStore store = builder().outage(Outage.REFUSE).connect()) {
      redis.ask(commands -> commands.configSet("min-replicas-to-write", "1"));

      eventually().until(() -> !store.isHealthy());
      assertThatExceptionOfType(RpcException.class).isThrownBy(() -> store.take("ann", 1, DAY));
    }
  }

  private static long admitted(RateLimitStore store) {
    return IntStream.range(0, 5).filter(i -> store.take("ann", 3, DAY).admitted()).count();
  }

  private static RpcTransport limitedTo(int calls, RateLimitStore store) {
    return RpcTransport.inProcess(
        RpcEndpoint.builder().rateLimit(calls, DAY).rateLimitStore(store).build());
  }

  private static CompletableFuture<JsonNode> ping(RpcTransport transport) {
    return transport.call("rpc.ping", MissingNode.getInstance());
  }

  /** Patient, so that a loaded machine is not taken for an outage. */
  private RedisRateLimitStore.Builder builder() {
    return RedisRateLimitStore.builder(redis.uri()).timeout(Duration.ofSeconds(30));
  }
}
