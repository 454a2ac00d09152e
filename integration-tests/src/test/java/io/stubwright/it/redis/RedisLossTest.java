package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.redis.Node.post;
import static io.stubwright.it.redis.Subscriber.GAP;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import io.stubwright.RpcBackPressureException;
import io.stubwright.redis.RedisHub;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No message between nodes is lost unless somebody is told. */
class RedisLossTest {
  private static final String MEBIBYTE = " ".repeat(1 << 20);

  private final List<AutoCloseable> opened = new ArrayList<>();
  private final RedisLogLines log = closedLater(new RedisLogLines());
  private RedisProcess redis;
  private RedisHub receiver;
  private Subscriber far;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    redis = closedLater(RedisProcess.server(folder));
    receiver = closedLater(patient().connect());
    far = new Subscriber(receiver);
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  private <T extends AutoCloseable> T closedLater(T resource) {
    opened.add(0, resource);
    return resource;
  }

  private RedisHub.Builder patient() {
    return RedisHub.builder(redis.uri()).timeout(Duration.ofSeconds(30));
  }

  private static CompletableFuture<Void> postAsync(RedisHub hub, String text) {
    return new NewsClient(hub.everyone()).async().posted(text);
  }

  private static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  @Test
  void aBurstFarLargerThanTheQueueArrivesWhole() {
    RedisHub sender = closedLater(patient().maxQueuedBytes(10_000).connect());

    numbers(5000).forEach(text -> post(sender.everyone(), text));

    assertThat(far.await("4999")).isEqualTo(numbers(5000));
    assertThat(sender.unrelayedMessages() + receiver.missedMessages()).isZero();
  }

  @Test
  void aSlowRedisHoldsPublishersBackAndKeepsTheirOrder() throws Exception {
    RedisHub sender = closedLater(patient().maxQueuedBytes(10_000).connect());
    redis.ask("CLIENT PAUSE 30000 WRITE");

    List<CompletableFuture<Void>> posts =
        numbers(5000).stream().map(text -> postAsync(sender, text)).toList();

    resultOf(posts.get(0));
    assertThat(posts.subList(100, 5000)).noneMatch(CompletableFuture::isDone);
    redis.ask("CLIENT UNPAUSE");
    resultOf(posts.get(4999));
    assertThat(far.await("4999")).isEqualTo(numbers(5000));
  }

  @Test
  void withNoRoomToWaitThePublisherIsToldAndSoAreSubscribersOfTheLastMessages() throws Exception {
    RedisHub sender = closedLater(patient().maxQueuedBytes(10_000).connect());
    Subscriber near = new Subscriber(sender);
    redis.ask("CLIENT PAUSE 30000 WRITE");

    List<CompletableFuture<Void>> posts =
        numbers(30).stream().map(text -> postAsync(sender, text + MEBIBYTE)).toList();

    assertThat(failureOf(posts.get(29)))
        .isInstanceOf(RpcBackPressureException.class)
        .hasMessageContaining("Delivered on this node");
    redis.ask("CLIENT UNPAUSE");
    List<String> expected = new ArrayList<>(numbers(17));
    expected.add(GAP);
    assertThat(far.await(GAP)).isEqualTo(expected);
    assertThat(near.received()).isEqualTo(numbers(30));
    assertThat(sender.unrelayedMessages()).isEqualTo(13);
    assertThat(receiver.missedMessages()).isEqualTo(13);
    assertThat(log.containing("is too slow")).hasSizeBetween(1, 5);
    assertThat(log.containing("13 messages of other nodes did not arrive")).hasSize(1);
  }

  @Test
  void aRedisThatStaysSlowIsNoOutageAndTheWaitEnds() throws Exception {
    LoopbackProxy proxy = closedLater(new LoopbackProxy(redis.port));
    RedisHub sender =
        closedLater(
            RedisHub.builder(Redis.uri(proxy.port()))
                .timeout(Duration.ofSeconds(2))
                .maxQueuedBytes(1 << 20)
                .connect());
    proxy.throttle(true);

    List<CompletableFuture<Void>> posts =
        numbers(500).stream().map(text -> postAsync(sender, text + " ".repeat(10_000))).toList();

    eventually().until(() -> posts.stream().allMatch(CompletableFuture::isDone));
    List<String> sent = new ArrayList<>();
    for (int i = 0; i < posts.size(); i++) {
      if (posts.get(i).isCompletedExceptionally()) {
        assertThat(failureOf(posts.get(i)))
            .isInstanceOf(RpcBackPressureException.class)
            .hasMessageContaining("no room for 4000 ms");
      } else {
        sent.add(Integer.toString(i));
      }
    }
    assertThat(log.containing("Lost Redis")).isEmpty();
    proxy.throttle(false);
    far.await(GAP);
    assertThat(far.await(sent.get(sent.size() - 1)))
        .filteredOn(text -> !text.equals(GAP))
        .isEqualTo(sent);
  }

  @Test
  void aSubscriberThatRedisThrowsOutIsToldBetweenTheMessages() throws IOException {
    redis.ask("CONFIG SET client-output-buffer-limit \"pubsub 100000 0 0\"");
    RedisHub sender = closedLater(patient().connect());
    post(sender.everyone(), "before");
    far.await("before");

    post(sender.everyone(), "too much" + MEBIBYTE);
    far.await(GAP);
    post(sender.everyone(), "after");

    assertThat(far.await("after")).containsExactly("before", GAP, "after");
    assertThat(receiver.missedMessages()).isEqualTo(1);
  }

  @Test
  void aWebSocketClientIsToldOfWhatWasLostBetweenNodes() throws IOException {
    Node node = closedLater(new Node(patient().connect()));
    AtomicBoolean told = new AtomicBoolean();
    List<String> received = node.subscriber("ada", "news", () -> told.set(true));
    RedisHub sender = senderAsUser();
    post(sender.topic("news"), "before");
    eventually().until(() -> received.contains("before"));
    assertThat(told).isFalse();

    cutOff(sender);
    post(sender.topic("news"), "lost");
    redis.ask("ACL SETUSER sender on");
    eventually().until(sender::isHealthy);
    post(sender.topic("news"), "after");

    eventually().until(() -> told.get() && received.contains("after"));
    assertThat(received).containsExactly("before", "after");
  }

  @Test
  void whatASenderDropsInItsOwnOutageIsToldWhenItIsBack() throws IOException {
    RedisHub sender = senderAsUser();
    cutOff(sender);

    numbers(1000).forEach(text -> post(sender.everyone(), text));
    redis.ask("ACL SETUSER sender on");

    assertThat(far.await(GAP)).containsExactly(GAP);
    assertThat(sender.unrelayedMessages()).isEqualTo(1000);
    assertThat(log.containing("is not connected")).hasSizeBetween(1, 6);
  }

  @Test
  void aSenderThatNeverComesBackIsAGapButOneThatClosesIsNot() throws IOException {
    patient().connect().close();
    RedisHub sender = senderAsUser();

    cutOff(sender);

    assertThat(far.await(GAP)).containsExactly(GAP);
    assertThat(log.containing("fell silent")).singleElement().asString().startsWith("1 other");
  }

  @Test
  void anErrorOnAProbingThreadIsLoggedAndTheProbesGoOn() throws IOException {
    AtomicBoolean thrown = new AtomicBoolean();
    closedLater(
        new RedisLogLines() {
          @Override
          protected void append(ILoggingEvent event) {
            if (event.getMessage().startsWith("Lost") && !thrown.getAndSet(true)) {
              throw new OutOfMemoryError("simulated");
            }
          }
        });

    redis.ask("CLIENT KILL TYPE pubsub");

    far.await(GAP);
    eventually().until(receiver::isHealthy);
    assertThat(log.containing("OutOfMemoryError: simulated")).isNotEmpty();
  }

  @Test
  void anErrorInADeliveryIsAGapAndLaterMessagesCome() {
    Subscriber fragile =
        new Subscriber(receiver) {
          @Override
          public void send(byte[] message) {
            if (message.length > 1000) {
              throw new OutOfMemoryError("simulated");
            }
            super.send(message);
          }
        };
    RedisHub sender = closedLater(patient().connect());

    post(sender.everyone(), MEBIBYTE);
    post(sender.everyone(), "after");

    assertThat(fragile.await("after")).containsExactly(GAP, "after");
  }

  private RedisHub senderAsUser() throws IOException {
    redis.ask("ACL SETUSER sender on >pw &* +@all");
    return closedLater(RedisHub.connect("redis://sender:pw@127.0.0.1:" + redis.port));
  }

  private void cutOff(RedisHub sender) throws IOException {
    redis.ask("ACL SETUSER sender off");
    redis.ask("CLIENT KILL USER sender");
    eventually().until(() -> !sender.isHealthy());
  }
}
