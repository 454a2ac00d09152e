package io.stubwright.redis.internal;

import io.lettuce.core.RedisBusyException;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisLoadingException;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.protocol.ProtocolVersion;
import io.lettuce.core.pubsub.RedisPubSubListener;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnectionImpl;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One connection to one server. Only the thread that probes it may ask for its role. */
public final class RedisConnection {
  public final StatefulRedisConnection<byte[], byte[]> redis;

  /** The server's host and port, as they were dialled. */
  final String address;

  private final Deque<ServerRole.Query> roleQueries =
      new ArrayDeque<>(List.of(ServerRole.Query.values()));
  private volatile String serverId;
  private volatile long lastHeard = System.nanoTime();

  RedisConnection(StatefulRedisConnection<byte[], byte[]> redis, String address) {
    this.redis = redis;
    this.address = address;
    this.serverId = address;
  }

  /** Notes a reply or a message, which shows that Redis is not silent. */
  void heard() {
    lastHeard = System.nanoTime();
  }

  /** Waits for a reply until Redis has been silent for the time-out. */
  public <T> T await(CompletionStage<T> reply, Duration timeout) throws InterruptedException {
    return RedisReplies.await(reply.toCompletableFuture(), timeout, () -> lastHeard);
  }

  /**
   * Tells apart the servers that one address may lead to. Without {@code INFO} it is the address.
   */
  String serverId() {
    return serverId;
  }

  void learnServerId(Duration timeout) throws InterruptedException {
    String info = awaitUnlessRefused(redis.async().info("server"), timeout);
    String runId = info == null ? null : ServerRole.infoField(info, "run_id");
    if (runId != null) {
      serverId = runId;
    }
  }

  /** Null if the server will not say. A command that it has refused is not tried again. */
  @Nullable ServerRole role(Duration timeout) throws InterruptedException {
    while (!roleQueries.isEmpty()) {
      ServerRole role = awaitUnlessRefused(roleQueries.element().ask(redis.async()), timeout);
      if (role != null) {
        return role;
      }
      roleQueries.remove();
    }
    return null;
  }

  /** Subscribes. Before Redis 6 the connection can then ask nothing, not even for the role. */
  void subscribe(byte[] channel, RedisPubSubListener<byte[], byte[]> listener, Duration timeout)
      throws InterruptedException {
    var pubSub = (StatefulRedisPubSubConnectionImpl<byte[], byte[]>) redis;
    if (pubSub.getConnectionState().getNegotiatedProtocolVersion() != ProtocolVersion.RESP3) {
      roleQueries.clear();
    }
    pubSub.addListener(listener);
    // The synchronous API would be a reflective proxy.
    await(pubSub.async().subscribe(channel), timeout);
  }

  private <T> @Nullable T awaitUnlessRefused(CompletionStage<T> reply, Duration timeout)
      throws InterruptedException {
    try {
      return await(reply, timeout);
    } catch (RedisBusyException | RedisLoadingException passing) {
      throw passing;
    } catch (RedisCommandExecutionException refused) {
      return null;
    }
  }

  /** Closes it, which fails the commands that it still buffers. Does not block. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  void discard() {
    redis.closeAsync();
  }
}
