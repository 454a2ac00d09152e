package io.stubwright.redis;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcHub;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.util.Options;
import io.stubwright.redis.internal.AddressWatch;
import io.stubwright.redis.internal.Connector;
import io.stubwright.redis.internal.HubPublisher;
import io.stubwright.redis.internal.HubSubscriber;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * A hub whose publications also reach the sessions of other nodes, through Redis, at most once. A
 * node that misses some tells its sessions of the gap.
 *
 * <p>While Redis is slow a publisher is held back for a bounded time, and is given an {@link
 * RpcBackPressureException} if no room comes. In an outage the hub goes on delivering on this node,
 * drops what is meant for the others, and reconnects by itself. It follows a fail-over.
 * Thread-safe.
 */
public final class RedisHub extends RpcHub implements AutoCloseable {
  private final Connector connector;
  private final HubPublisher publisher;
  private final HubSubscriber subscriber;
  private final AddressWatch addressWatch;

  private RedisHub(Builder options) {
    int maxQueuedBytes = Options.positive("maxQueuedBytes", options.maxQueuedBytes);
    connector = new Connector(options.uri, Options.positive("timeout", options.timeout));
    // Redis shares channels between its databases, but users expect databases to be separate.
    byte[] channel =
        (options.namespace + ":hub:" + connector.database()).getBytes(StandardCharsets.UTF_8);
    publisher = new HubPublisher(connector, channel, maxQueuedBytes);
    subscriber =
        new HubSubscriber(connector, channel, publisher, this::accept, this::reportTopicGap);
    addressWatch = new AddressWatch(connector, publisher.monitor, subscriber.monitor);
  }

  /** As {@code builder(uri).connect()}. */
  public static RedisHub connect(String uri) {
    return builder(uri).connect();
  }

  /** As {@code builder(uri).connect()}. */
  public static RedisHub connect(URI uri) {
    return builder(uri).connect();
  }

  /**
   * Starts a hub on {@code redis://[user:password@]host[:port][/database]}, or on {@code
   * redis-sentinel://[user:password@]host[:port][,host[:port]][/database]#primary}. With {@code
   * rediss} in place of {@code redis} it uses TLS.
   */
  public static Builder builder(String uri) {
    return new Builder(uri);
  }

  /** As {@link #builder(String)}. */
  public static Builder builder(URI uri) {
    return builder(uri.toString());
  }

  /** Whether the primary answers. A silent one is noticed within the time-out and a second. */
  @Override
  public boolean isHealthy() {
    return publisher.monitor.connection() != null && subscriber.monitor.connection() != null;
  }

  /**
   * How many publications of this node the others may lack: those that found no room, those that
   * Redis has not confirmed, and those that were sent just before a fail-over was noticed.
   */
  public long unrelayedMessages() {
    return publisher.losses.count();
  }

  /** How many publications of other nodes are known not to have reached this one. */
  public long missedMessages() {
    return subscriber.missedMessages();
  }

  /**
   * Waits, within the time-out, until Redis has what was published, and then disconnects. Sessions
   * stay open, and delivery on this node goes on.
   */
  @Override
  public void close() {
    addressWatch.close();
    publisher.close();
    subscriber.close();
    connector.close();
    publisher.losses.flush();
  }

  /** As {@link #relayWithBackPressure}, with nobody to hold back. */
  @Override
  protected void relay(byte[] publication) {
    var unused = relayWithBackPressure(publication);
  }

  @Override
  protected CompletionStage<@Nullable Void> relayWithBackPressure(byte[] publication) {
    return publisher.publish(publication);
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

    /** Sets how much Redis may leave unconfirmed before publishers wait; 16 MiB by default. */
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
        hub.subscriber.monitor.start();
        hub.publisher.monitor.start();
        hub.addressWatch.start();
      } catch (RuntimeException | Error failure) {
        hub.close();
        throw failure;
      }
      return hub;
    }
  }
}
