package io.stubwright.redis.internal;

import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.ValueListOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Asks Sentinels where the primary is. Lettuce can do that too, but it logs a warning at each try,
 * stops at the first Sentinel that it reaches, and cannot log in to one from a URI. Thread-safe.
 */
final class Sentinels {
  private final RedisAddress address;
  private final RedisClient client;
  private final Duration timeout;

  /** The one that answered last is asked first, so that a dead one costs a time-out only once. */
  private volatile int preferred;

  Sentinels(RedisAddress address, RedisClient client, Duration timeout) {
    this.address = address;
    this.client = client;
    this.timeout = timeout;
  }

  RedisURI primary() throws InterruptedException {
    List<RedisURI> all = address.sentinels();
    List<String> failures = new ArrayList<>();
    int first = preferred;
    for (int tried = 0; tried < all.size(); tried++) {
      int index = (first + tried) % all.size();
      try {
        RedisURI primary = ask(all.get(index));
        preferred = index;
        return primary;
      } catch (RedisException failure) {
        failures.add(
            RedisAddress.hostAndPort(all.get(index)) + ": " + RedisReplies.reason(failure));
      }
    }
    throw new RedisException("no Sentinel names the primary (" + String.join("; ", failures) + ")");
  }

  private RedisURI ask(RedisURI sentinel) throws InterruptedException {
    if (!address.hasSentinelLogin()) {
      try {
        return askOnce(address.withoutLogin(sentinel));
      } catch (RedisException failure) {
        if (!RedisReplies.reason(failure).startsWith("NOAUTH")) {
          throw failure;
        }
      }
    }
    return askOnce(address.withLogin(sentinel));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private RedisURI askOnce(RedisURI sentinel) throws InterruptedException {
    StringCodec codec = StringCodec.UTF8;
    StatefulRedisConnection<String, String> connection = client.connect(codec, sentinel);
    try {
      CommandArgs<String, String> question =
          new CommandArgs<>(codec).add("get-master-addr-by-name").addValue(address.primaryName());
      List<String> answer =
          RedisReplies.await(
              connection
                  .async()
                  .dispatch(CommandType.SENTINEL, new ValueListOutput<>(codec), question),
              timeout);
      if (answer.size() != 2) {
        throw new RedisException("it knows no primary of that name");
      }
      return address.server(answer.get(0), Integer.parseInt(answer.get(1)));
    } finally {
      connection.closeAsync();
    }
  }
}
