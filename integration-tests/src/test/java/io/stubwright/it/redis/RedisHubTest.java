package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.redis.Node.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcTransportException;
import io.stubwright.Rule;
import io.stubwright.redis.RedisHub;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RedisHubTest {
  @AutoClose private final Redis redis = new Redis();

  RedisHubTest() throws IOException {}

  @Test
  void deliversOnEveryNodeOnceAndInOrder() {
    try (Node a = node();
        Node b = node()) {
      List<String> near = a.subscriber("ann", "tech.*");
      List<String> far = b.subscriber("bob", "tech.*");
      List<String> texts = IntStream.range(0, 300).mapToObj(i -> "é€😀" + i).toList();

      post(a.hub.topic("sport"), "unwanted");
      texts.forEach(text -> post(a.hub.topic("tech.AAPL"), text));
      eventually().until(() -> far.size() >= texts.size());
      // This comes through Redis, and so after any echo of the first node's own messages.
      post(b.hub.everyone(), "end");

      for (List<String> received : List.of(near, far)) {
        eventually().until(() -> received.contains("end"));
        assertThat(received.subList(0, received.indexOf("end"))).isEqualTo(texts);
      }
      assertThat(a.hub.unrelayedMessages()).isZero();
    }
  }

  @Test
  void rulesAndSessionIdsHoldOnOtherNodesButLambdasAreRefused() {
    try (Node a = node();
        Node b = node()) {
      List<String> ann = b.subscriber("ann", "room");
      List<String> bob = b.subscriber("bob", "room");

      post(a.hub.topic("room", Rule.equalTo("name", "ann")), "for ann");
      post(a.hub.everyone(Rule.not(Rule.any(Rule.equalTo("name", "ann")))), "for the rest");
      post(a.hub.session("bob"), "for bob");
      post(a.hub.everyone(), "end");

      eventually().untilAsserted(() -> assertThat(ann).containsExactly("for ann", "end"));
      eventually()
          .untilAsserted(() -> assertThat(bob).containsExactly("for the rest", "for bob", "end"));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> a.hub.topic("room", session -> true))
          .withMessageContaining("lambda");
    }
  }

  @Test
  void strangersAreNotHeardAndTheLastMessageBeforeClosingIs() {
    try (Node node = node()) {
      List<String> received = node.subscriber("ann", "*");

      redis.ask(commands -> commands.publish("stubwright:hub:0", "no publication of any hub"));
      publishAndClose(RedisHub.builder(redis.uri()).namespace("other").connect(), "namespace");
      publishAndClose(RedisHub.connect(redis.uri() + "/3"), "database");
      publishAndClose(RedisHub.connect(redis.uri()), "ours");

      eventually().untilAsserted(() -> assertThat(received).containsExactly("ours"));
    }
  }

  @Test
  void outlivesARestartOfRedis() throws IOException {
    try (Node a = node();
        Node b = node()) {
      List<String> near = a.subscriber("ann", "*");
      List<String> far = b.subscriber("bob", "*");
      assertThat(a.healthStatus()).isEqualTo(200);

      redis.stop();
      eventually().until(() -> !a.hub.isHealthy() && !b.hub.isHealthy());
      assertThat(a.healthStatus()).isEqualTo(503);
      post(a.hub.topic("news"), "during");
      eventually().until(() -> near.contains("during"));
      assertThat(a.hub.unrelayedMessages()).isEqualTo(1);

      redis.start();
      eventually().until(() -> a.hub.isHealthy() && b.hub.isHealthy());
      assertThat(a.healthStatus()).isEqualTo(200);
      post(a.hub.topic("news"), "after");

      eventually().untilAsserted(() -> assertThat(far).containsExactly("after"));
      eventually().untilAsserted(() -> assertThat(near).containsExactly("during", "after"));
    }
  }

  @Test
  void aSilentRedisIsNoticedAndFillsNoBuffer() throws IOException {
    try (LoopbackProxy network = new LoopbackProxy(redis.port);
        Node a =
            new Node(
                RedisHub.builder(Redis.uri(network.port()))
                    .timeout(Duration.ofSeconds(2))
                    .maxQueuedBytes(100_000)
                    .connect());
        Node b = node()) {
      List<String> far = b.subscriber("bob", "*");
      String text = "x".repeat(10_000);

      network.silent(true);
      for (int i = 0; i < 200; i++) {
        post(a.hub.topic("news"), text);
      }

      assertThat(a.hub.unrelayedMessages()).as("all but what fits the queue").isGreaterThan(189);
      eventually().until(() -> !a.hub.isHealthy());
      eventually().until(() -> a.hub.unrelayedMessages() == 200);

      network.silent(false);
      eventually().until(a.hub::isHealthy);
      post(a.hub.topic("news"), "after");
      eventually().untilAsserted(() -> assertThat(far).containsExactly("after"));
    }
  }

  @Test
  void aFailedStartNamesTheCauseAndNeverThePassword() throws IOException {
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> RedisHub.connect("redis://:hunter2@127.0.0.1:" + redis.port))
        .withMessageContainingAll("127.0.0.1:" + redis.port, "WRONGPASS")
        .satisfies(failure -> assertThat(failure).hasMessageNotContaining("hunter2"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RedisHub.connect("redis://:hunter 2@127.0.0.1:" + redis.port))
        .withMessageNotContaining("hunter")
        .withNoCause();
    redis.stop();
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> RedisHub.connect(redis.uri()))
        .withMessageContaining("refused")
        .withMessageNotContaining(Redis.PASSWORD);
  }

  private static void publishAndClose(RedisHub hub, String text) {
    try (hub) {
      post(hub.everyone(), text);
    }
  }

  private Node node() {
    return new Node(RedisHub.connect(redis.uri()));
  }
}
