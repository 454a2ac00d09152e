package io.stubwright.it.redis;

import static io.stubwright.it.redis.Node.post;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.lettuce.core.RedisClient;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.stubwright.it.contract.Waits;
import io.stubwright.redis.RedisHub;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * The first release's messages are 16 random bytes and a publication, and its probes are those
 * bytes alone. It refuses a publication with any member that it does not know.
 */
class RollingUpgradeTest {
  private static final StringCodec BYTES = new StringCodec(ISO_8859_1);
  private static final String CHANNEL = "stubwright:hub:0";
  private static final String NODE_ID = "0123456789abcdef";
  private static final String PUBLICATION =
      "{\"message\":{\"jsonrpc\":\"2.0\",\"method\":\"news.posted\",\"params\":{\"text\":\"hi\"}}}";

  @AutoClose private final Redis redis = new Redis();

  RollingUpgradeTest() throws IOException {}

  @Test
  void aReleasedNodeIsHeardWithNoGaps() {
    try (RedisHub hub = RedisHub.connect(redis.uri())) {
      Subscriber subscriber = new Subscriber(hub);

      for (String rest : List.of(PUBLICATION, "", PUBLICATION, PUBLICATION.replace("hi", "end"))) {
        redis.ask(commands -> commands.publish(CHANNEL, NODE_ID + rest));
      }

      assertThat(subscriber.await("end")).containsExactly("hi", "hi", "end");
    }
  }

  @Test
  void aReleasedNodeFindsNothingNewAfterTheSixteenBytes() {
    List<String> bodies = new CopyOnWriteArrayList<>();
    try (RedisClient client = RedisClient.create(redis.uri());
        var connection = client.connectPubSub(BYTES)) {
      connection.addListener(
          new RedisPubSubAdapter<>() {
            @Override
            public void message(String channel, String message) {
              bodies.add(message.substring(NODE_ID.length()));
            }
          });
      connection.sync().subscribe(CHANNEL);

      try (RedisHub hub = RedisHub.connect(redis.uri())) {
        post(hub.everyone(), "hi");
      }

      Waits.eventually().until(() -> bodies.size() >= 3);
      assertThat(bodies).containsOnly("", PUBLICATION);
    }
  }
}
