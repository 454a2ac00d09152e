package io.stubwright.redis.internal;

import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.output.NestedMultiOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Whether a server is a replica and, if it says so, of which primary. */
record ServerRole(boolean isReplica, @Nullable String primaryHost, int primaryPort) {
  private static final ServerRole PRIMARY = new ServerRole(false, null, 0);

  /** The commands that tell a role, best first. An ACL or a proxy may refuse any of them. */
  enum Query {
    INFO,
    ROLE,
    /** Open to every user since Redis 6, but it does not name the primary. */
    HELLO;

    CompletionStage<ServerRole> ask(RedisAsyncCommands<byte[], byte[]> redis) {
      return switch (this) {
        case INFO -> redis.info("replication").thenApply(ServerRole::fromInfo);
        case ROLE -> redis.role().thenApply(ServerRole::fromRole);
        case HELLO ->
            redis
                .dispatch(
                    CommandType.HELLO,
                    new NestedMultiOutput<>(ByteArrayCodec.INSTANCE),
                    new CommandArgs<>(ByteArrayCodec.INSTANCE).add(3))
                .thenApply(ServerRole::fromHello);
      };
    }
  }

  /** A field of the reply to {@code INFO}. */
  static @Nullable String infoField(String info, String name) {
    return info.lines()
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1))
        .findFirst()
        .orElse(null);
  }

  private static ServerRole fromInfo(String info) {
    String port = infoField(info, "master_port");
    if (!"slave".equals(infoField(info, "role"))) {
      return PRIMARY;
    }
    return port == null
        ? new ServerRole(true, null, 0)
        : new ServerRole(true, infoField(info, "master_host"), Integer.parseInt(port));
  }

  private static ServerRole fromRole(List<Object> reply) {
    return RedisReplies.text(reply.get(0)).equals("slave")
        ? new ServerRole(
            true,
            RedisReplies.text(reply.get(1)),
            Integer.parseInt(RedisReplies.text(reply.get(2))))
        : PRIMARY;
  }

  private static ServerRole fromHello(List<Object> reply) {
    List<String> words = reply.stream().map(RedisReplies::text).toList();
    return new ServerRole(words.contains("replica"), null, 0);
  }
}
