package io.stubwright.redis.internal;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.ByteArrayCodec;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections to the server that is the primary now, and owns their threads. It starts from
 * the address each time, so it follows DNS, a proxy or Sentinel, and it goes on from a replica to
 * the primary that the replica names. Thread-safe.
 */
public final class Connector implements AutoCloseable {
  /** A JVM's first connection loads many classes, and would miss a short command time-out. */
  private static final Duration LEAST_TO_CONNECT = Duration.ofSeconds(5);

  /** Replicas can form a chain, and for a moment of a fail-over a circle. */
  private static final int MOST_HOPS = 4;

  public final Duration timeout;
  final Duration connectTimeout;
  private final RedisAddress address;
  private final RedisClient client;
  private final @Nullable Sentinels sentinels;

  /** The primary that a replica or Sentinel named last, for when the address leads nowhere. */
  private volatile @Nullable RedisURI lastNamed;

  public Connector(String uri, Duration timeout) {
    this.timeout = timeout;
    connectTimeout = timeout.compareTo(LEAST_TO_CONNECT) > 0 ? timeout : LEAST_TO_CONNECT;
    address = RedisAddress.parse(uri, connectTimeout);
    client = RedisClient.create();
    // Lettuce would queue commands through an outage and send them again, so a message could come
    // twice. Its command time-outs cannot tell a slow Redis from a silent one. MonitoredConnection
    // does both jobs instead.
    client.setOptions(
        ClientOptions.builder()
            .autoReconnect(false)
            .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
            .timeoutOptions(TimeoutOptions.create())
            .socketOptions(SocketOptions.builder().connectTimeout(connectTimeout).build())
            .build());
    sentinels =
        address.sentinels().isEmpty() ? null : new Sentinels(address, client, connectTimeout);
  }

  public RedisConnection connect() throws InterruptedException {
    return connectOrFallBack(this::dial);
  }

  RedisConnection connectPubSub() throws InterruptedException {
    return connectOrFallBack(server -> client.connectPubSub(ByteArrayCodec.INSTANCE, server));
  }

  /** The {@link RedisConnection#serverId} of the primary that the address leads to now. */
  String primaryId() throws InterruptedException {
    RedisConnection connection = follow(firstServer(), this::dial);
    connection.discard();
    return connection.serverId();
  }

  private StatefulRedisConnection<byte[], byte[]> dial(RedisURI server) {
    return client.connect(ByteArrayCodec.INSTANCE, server);
  }

  private RedisURI firstServer() throws InterruptedException {
    return sentinels == null ? address.server() : sentinels.primary();
  }

  private RedisConnection connectOrFallBack(
      Function<RedisURI, StatefulRedisConnection<byte[], byte[]>> dial)
      throws InterruptedException {
    RedisURI fallback = lastNamed;
    try {
      return follow(firstServer(), dial);
    } catch (RedisException failure) {
      if (fallback != null) {
        try {
          return follow(fallback, dial);
        } catch (RedisException also) {
          failure.addSuppressed(also);
        }
      }
      throw failure;
    }
  }

  private RedisConnection follow(
      RedisURI first, Function<RedisURI, StatefulRedisConnection<byte[], byte[]>> dial)
      throws InterruptedException {
    RedisURI server = first;
    for (int hop = 0; hop < MOST_HOPS; hop++) {
      RedisConnection connection =
          new RedisConnection(dial.apply(server), RedisAddress.hostAndPort(server));
      ServerRole role;
      try {
        connection.learnServerId(connectTimeout);
        role = connection.role(connectTimeout);
      } catch (Throwable failure) {
        connection.discard();
        throw failure;
      }
      if (role == null || !role.isReplica()) {
        lastNamed = server.equals(address.server()) ? null : server;
        return connection;
      }
      connection.discard();
      String host = role.primaryHost();
      if (host == null) {
        throw new RedisException(
            connection.address + " is a replica, and may not be asked for its primary with INFO");
      }
      server = address.server(host, role.primaryPort());
    }
    throw new RedisException("it leads only from replica to replica");
  }

  public int database() {
    return address.database();
  }

  boolean usesSentinels() {
    return sentinels != null;
  }

  @Override
  public void close() {
    // Joined, because shutdown() gives up on a thread that was interrupted.
    client.shutdownAsync().join();
  }

  /** Without the credentials. */
  @Override
  public String toString() {
    return address.toString();
  }
}
