package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.redis.Node.post;
import static io.stubwright.it.redis.Subscriber.GAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcTransportException;
import io.stubwright.redis.RedisHub;
import io.stubwright.redis.RedisRateLimitStore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisFailoverTest {
  private static final String USER_WITHOUT_INFO = "user app on >pw ~* &* +@all -@dangerous";

  @TempDir private Path folder;
  private RedisProcess old;
  private RedisProcess next;

  @BeforeEach
  void start() throws IOException {
    old = RedisProcess.server(folder, USER_WITHOUT_INFO);
    next = RedisProcess.server(folder, USER_WITHOUT_INFO);
  }

  @AfterEach
  void stop() {
    for (RedisProcess server : new RedisProcess[] {old, next}) {
      if (server != null) {
        server.close();
      }
    }
  }

  @Test
  void aDemotedPrimaryIsLeftForTheOneThatItNames() throws IOException {
    next.replicate(old);
    try (RedisHub hub = RedisHub.connect(old.uri());
        RedisRateLimitStore store = RedisRateLimitStore.connect(old.uri())) {
      failOver();
      assertFollowed(hub, store);

      old.close();
      next.ask("CLIENT KILL TYPE pubsub");
      eventually().until(() -> hub.isHealthy() && hasSubscriber(next));
    }
  }

  @Test
  void whatWentToTheReplicaMeanwhileIsCountedAndToldAsAGap() throws IOException {
    try (RedisHub sender = RedisHub.connect(old.uri());
        RedisHub receiver = RedisHub.connect(next.uri())) {
      Subscriber far = new Subscriber(receiver);
      // With writes paused, the message is sure to be in Redis before the change is noticed.
      old.ask("CLIENT PAUSE 30000 WRITE");
      post(sender.everyone(), "astray");
      old.ask("REPLICAOF 127.0.0.1 " + next.port);
      old.ask("CLIENT UNPAUSE");

      assertThat(far.await(GAP)).doesNotContain("astray");
      assertThat(sender.unrelayedMessages()).isEqualTo(1);
    }
  }

  @Test
  void anAddressThatMovesIsFollowedThoughTheOldServerStaysAPrimary() throws IOException {
    try (LoopbackProxy proxy = new LoopbackProxy(old.port);
        RedisHub hub = RedisHub.builder(URI.create(Redis.uri(proxy.port()))).connect();
        RedisRateLimitStore store =
            RedisRateLimitStore.builder(URI.create(Redis.uri(proxy.port()))).connect()) {
      Subscriber near = new Subscriber(hub);

      proxy.moveTo(next.port);

      assertFollowed(hub, store);
      assertThat(near.received()).contains(GAP);
    }
  }

  @Test
  void aUserWhoMayNotAskForThePrimaryIsUnhealthyUntilTheAddressMoves() throws IOException {
    next.replicate(old);
    try (LoopbackProxy proxy = new LoopbackProxy(old.port);
        RedisHub hub = RedisHub.connect("redis://app:pw@127.0.0.1:" + proxy.port());
        RedisRateLimitStore store =
            RedisRateLimitStore.connect("redis://app:pw@127.0.0.1:" + proxy.port())) {
      failOver();
      eventually().until(() -> !hub.isHealthy() && !store.isHealthy() && !hasSubscriber(old));

      proxy.moveTo(next.port);

      assertFollowed(hub, store);
    }
  }

  @Test
  void aHubWhoseConnectionsEndUpOnTwoServersJoinsThemAgain() throws IOException {
    try (LoopbackProxy proxy = new LoopbackProxy(old.port);
        RedisHub hub = RedisHub.connect("redis://app:pw@127.0.0.1:" + proxy.port())) {
      proxy.moveTo(next.port);
      old.ask("CLIENT KILL TYPE normal");

      eventually().until(() -> hub.isHealthy() && hasSubscriber(next) && !hasSubscriber(old));
    }
  }

  @Test
  void sentinelsAreAskedInTurnAndTheirFailOverIsFollowed() throws IOException {
    next.replicate(old);
    try (RedisProcess sentinel = RedisProcess.sentinel(folder, "other+s&cret", old)) {
      String uri =
          "redis-sentinel://:%s@127.0.0.1:%d,127.0.0.1:%d?sentinelPassword=other+s%%26cret#main"
              .formatted(Redis.PASSWORD, RedisProcess.freePort(), sentinel.port);
      try (RedisHub hub = RedisHub.connect(URI.create(uri));
          RedisRateLimitStore store = RedisRateLimitStore.connect(uri)) {
        assertThat(hasSubscriber(old)).isTrue();

        eventually().until(() -> sentinel.ask("SENTINEL FAILOVER main").equals("+OK"));

        assertFollowed(hub, store);
      }
    }
  }

  @Test
  void aSentinelMayShareThePasswordAndSaysWhatItDoesNotKnow() throws IOException {
    try (RedisProcess sentinel = RedisProcess.sentinel(folder, Redis.PASSWORD, old)) {
      String uri = "redis-sentinel://:" + Redis.PASSWORD + "@127.0.0.1:" + sentinel.port;

      try (RedisHub hub = RedisHub.connect(uri + "/2#main")) {
        assertThat(hub.isHealthy()).isTrue();
      }
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> RedisHub.connect(uri + "#mian"))
          .withMessageContainingAll("mian", "127.0.0.1:" + sentinel.port, "knows no primary")
          .withMessageNotContaining(Redis.PASSWORD);
    }
  }

  private void failOver() throws IOException {
    assertThat(old.ask("FAILOVER")).isEqualTo("+OK");
    eventually().until(() -> next.ask("INFO replication").contains("role:master"));
  }

  private static boolean hasSubscriber(RedisProcess server) throws IOException {
    return !server
        .ask("CLIENT LIST TYPE pubsub")
        .lines()
        .allMatch(line -> line.contains("name=sentinel"));
  }

  /** Both work with a node that has only ever known the new primary. */
  private void assertFollowed(RedisHub hub, RedisRateLimitStore store) {
    eventually().until(() -> hasSubscriber(next) && !hasSubscriber(old));
    try (RedisHub other = RedisHub.connect(next.uri())) {
      Subscriber near = new Subscriber(hub);
      Subscriber far = new Subscriber(other);
      post(other.everyone(), "in");
      near.await("in");
      eventually()
          .until(
              () -> {
                post(hub.everyone(), "out");
                return far.received().contains("out");
              });
    }
    eventually()
        .until(
            () -> {
              store.take("ann", 1000, Duration.ofDays(1000));
              return next.ask("EXISTS stubwright:limit:ann:1000/86400000000000").equals(":1")
                  && next.ask("CLIENT LIST").contains("cmd=eval");
            });
    eventually().until(() -> hub.isHealthy() && store.isHealthy());
  }
}
