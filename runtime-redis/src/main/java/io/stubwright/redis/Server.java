package io.stubwright.redis;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.time.Duration;

/** The way to one Redis, with the threads that its connections need. */
final class Server implements AutoCloseable {
  /** Longer than a short command time-out, which a JVM's first connection could not keep. */
  private static final Duration LEAST_TO_CONNECT = Duration.ofSeconds(5);

  final Duration timeout;
  final Duration connectTimeout;
  private final RedisURI uri;
  private final RedisClient client;

  Server(String address, Duration timeout) {
    this.timeout = timeout;
    connectTimeout = timeout.compareTo(LEAST_TO_CONNECT) > 0 ? timeout : LEAST_TO_CONNECT;
    uri = parse(address);
    uri.setTimeout(connectTimeout);
    client = RedisClient.create(uri);
    // Lettuce would queue commands through an outage and send them again, so a message could come
    // twice. It also cannot tell that a silent Redis has gone. Link does the reconnecting.
    client.setOptions(
        ClientOptions.builder()
            .autoReconnect(false)
            .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
            .timeoutOptions(TimeoutOptions.enabled())
            .socketOptions(SocketOptions.builder().connectTimeout(connectTimeout).build())
            .build());
  }

  StatefulRedisConnection<byte[], byte[]> connect() {
    return client.connect(ByteArrayCodec.INSTANCE);
  }

  StatefulRedisPubSubConnection<byte[], byte[]> connectPubSub() {
    return client.connectPubSub(ByteArrayCodec.INSTANCE);
  }

  int database() {
    return uri.getDatabase();
  }

  @Override
  public void close() {
    // Joined, because shutdown() gives up on a thread that was interrupted.
    client.shutdownAsync().join();
  }

  /** Without the credentials. */
  @Override
  public String toString() {
    return uri.getHost() == null ? "Redis" : "Redis at " + uri.getHost() + ":" + uri.getPort();
  }

  @SuppressWarnings("UnusedException") // Its message quotes the URI, password and all.
  private static RedisURI parse(String address) {
    try {
      return RedisURI.create(address);
    } catch (IllegalArgumentException invalid) {
      throw new IllegalArgumentException(
          "That is no Redis URI. The form is redis://[user:password@]host[:port][/database], or"
              + " rediss:// for TLS, with special characters of a password percent-encoded.");
    }
  }
}
