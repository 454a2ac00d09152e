package io.stubwright.redis;

import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.stubwright.RpcHub;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Options;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A hub whose publications also reach the sessions of other nodes, through Redis, at most once.
 *
 * <p>In an outage it goes on delivering on this node, drops what is meant for the others, and
 * reconnects by itself. Thread-safe; only connecting and closing block.
 */
public final class RedisHub extends RpcHub implements AutoCloseable {
  private static final int NODE_ID_BYTES = 16;

  /**
   * About what Lettuce holds for a command beside its bytes, so that small ones are bounded too.
   */
  private static final int COMMAND_OVERHEAD = 512;

  /** Heads every message of this node, which thereby knows its own. */
  private final byte[] nodeId = new byte[NODE_ID_BYTES];

  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicLong unrelayed = new AtomicLong();
  private final int maxQueuedBytes;
  private final Server server;
  private final byte[] channel;
  private final Link publisher;
  private final Link subscriber;

  private RedisHub(Builder options) {
    new SecureRandom().nextBytes(nodeId);
    maxQueuedBytes = Options.positive("maxQueuedBytes", options.maxQueuedBytes);
    server = new Server(options.uri, Options.positive("timeout", options.timeout));
    // Redis shares channels between its databases, which users take to be apart.
    channel = (options.namespace + ":hub:" + server.database()).getBytes(StandardCharsets.UTF_8);
    publisher =
        new Link("publishing", server, server::connect, to -> to.async().publish(channel, nodeId));
    subscriber = new Link("subscribing", server, this::subscribe, to -> to.async().ping());
  }

  /** As {@code builder(uri).connect()}. */
  public static RedisHub connect(String uri) {
    return builder(uri).connect();
  }

  /** As {@code builder(uri.toString()).connect()}. */
  public static RedisHub connect(URI uri) {
    return connect(uri.toString());
  }

  /** Starts a hub on {@code redis://[user:password@]host[:port][/database]}, or {@code rediss:}. */
  public static Builder builder(String uri) {
    return new Builder(uri);
  }

  /** Whether Redis answers. A silent one is noticed within the time-out and a second. */
  @Override
  public boolean isHealthy() {
    return publisher.connection() != null && subscriber.connection() != null;
  }

  /** How many publications of this node Redis has not confirmed, so that others may lack them. */
  public long unrelayedMessages() {
    return unrelayed.get();
  }

  /**
   * Waits, within the time-out, until Redis has what was published, and then disconnects. Sessions
   * stay open, and delivery on this node goes on.
   */
  @Override
  public void close() {
    publisher.flush();
    publisher.close();
    subscriber.close();
    server.close();
  }

  @Override
  protected void relay(byte[] publication) {
    StatefulRedisConnection<byte[], byte[]> connection = publisher.connection();
    long cost = (long) publication.length + COMMAND_OVERHEAD;
    // An empty queue takes one message of any size.
    if (queuedBytes.getAndAdd(cost) >= maxQueuedBytes || connection == null) {
      queuedBytes.addAndGet(-cost);
      unrelayed.incrementAndGet();
      return;
    }
    byte[] message = Arrays.copyOf(nodeId, NODE_ID_BYTES + publication.length);
    System.arraycopy(publication, 0, message, NODE_ID_BYTES, publication.length);
    Futures.whenDone(
        connection.async().publish(channel, message),
        (receivers, failure) -> {
          queuedBytes.addAndGet(-cost);
          if (failure != null) {
            unrelayed.incrementAndGet();
            publisher.fail(connection, failure);
          }
        });
  }

  private StatefulRedisConnection<byte[], byte[]> subscribe() {
    StatefulRedisPubSubConnection<byte[], byte[]> connection = server.connectPubSub();
    connection.addListener(
        new RedisPubSubAdapter<>() {
          @Override
          public void message(byte[] from, byte[] message) {
            receive(message);
          }
        });
    try {
      // The synchronous API would be a reflective proxy.
      connection.async().subscribe(channel).toCompletableFuture().join();
    } catch (RuntimeException refused) {
      Link.discard(connection);
      throw refused;
    }
    return connection;
  }

  /** A bare node id is another node's probe. */
  private void receive(byte[] message) {
    if (message.length > NODE_ID_BYTES
        && !Arrays.equals(message, 0, NODE_ID_BYTES, nodeId, 0, NODE_ID_BYTES)) {
      accept(Arrays.copyOfRange(message, NODE_ID_BYTES, message.length));
    }
  }

  /** Collects the options of a hub. For one thread. */
  public static final class Builder {
    private final String uri;
    private String namespace = "stubwright";
    private Duration timeout = Duration.ofSeconds(5);
    private int maxQueuedBytes = 16 * 1024 * 1024;

    private Builder(String uri) {
      this.uri = uri;
    }

    /** Keeps applications on one Redis apart; {@code stubwright} by default. */
    public Builder namespace(String namespace) {
      this.namespace = namespace;
      return this;
    }

    /** Sets how long Redis may be silent before it counts as down; 5 seconds by default. */
    public Builder timeout(Duration timeout) {
      this.timeout = timeout;
      return this;
    }

    /** Sets how much may wait for Redis before more is dropped and counted; 16 MiB by default. */
    public Builder maxQueuedBytes(int bytes) {
      maxQueuedBytes = bytes;
      return this;
    }

    /**
     * Connects, and blocks until the hub can both publish and receive.
     *
     * @throws IllegalArgumentException if the URI or an option is not valid
     * @throws RpcTransportException if Redis cannot be reached or refuses
     */
    public RedisHub connect() {
      RedisHub hub = new RedisHub(this);
      try {
        hub.subscriber.start();
        hub.publisher.start();
      } catch (RuntimeException failure) {
        hub.close();
        throw failure;
      }
      return hub;
    }
  }
}
