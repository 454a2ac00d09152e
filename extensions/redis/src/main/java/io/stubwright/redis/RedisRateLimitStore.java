package io.stubwright.redis;

import io.stubwright.RateLimitStore;
import io.stubwright.RpcException;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.util.Options;
import io.stubwright.redis.internal.AddressWatch;
import io.stubwright.redis.internal.BucketScript;
import io.stubwright.redis.internal.Connector;
import io.stubwright.redis.internal.MonitoredConnection;
import io.stubwright.redis.internal.RedisConnection;
import io.stubwright.redis.internal.RedisReplies;
import java.net.URI;
import java.time.Duration;

/**
 * Rate limits that all nodes share. Each limited call blocks for one round trip to Redis, at most
 * for the time-out; once Redis counts as down, none waits. It reconnects by itself, and follows a
 * fail-over. Thread-safe.
 */
public final class RedisRateLimitStore implements RateLimitStore, AutoCloseable {
  /** What happens to limited calls while Redis is down. */
  public enum Outage {
    /** Each node counts in its own memory, so a caller may get the whole limit on each. */
    PER_NODE,
    /** All are admitted. */
    ADMIT,
    /** All are answered with {@link RpcException#OVERLOADED}. */
    REFUSE
  }

  private final RateLimitStore perNode = RateLimitStore.inMemory();
  private final String prefix;
  private final Outage outage;
  private final Connector connector;
  private final MonitoredConnection monitor;
  private final AddressWatch addressWatch;

  private RedisRateLimitStore(Builder options) {
    prefix = options.namespace + ":limit:";
    outage = options.outage;
    connector = new Connector(options.uri, Options.positive("timeout", options.timeout));
    String probeKey = options.namespace + ":probe";
    monitor =
        new MonitoredConnection(
            "rate limits",
            connector,
            new MonitoredConnection.Use() {
              @Override
              public RedisConnection open() throws InterruptedException {
                return connector.connect();
              }

              @Override
              public void probe(RedisConnection connection, Duration timeout)
                  throws InterruptedException {
                connection.await(
                    BucketScript.take(connection.redis, probeKey, 1, Duration.ofMillis(1)),
                    timeout);
              }
            });
    addressWatch = new AddressWatch(connector, monitor);
  }

  /** As {@code builder(uri).connect()}. */
  public static RedisRateLimitStore connect(String uri) {
    return builder(uri).connect();
  }

  /** As {@code builder(uri).connect()}. */
  public static RedisRateLimitStore connect(URI uri) {
    return builder(uri).connect();
  }

  /** Starts a store on a URI as {@link RedisHub#builder(String)} takes it. */
  public static Builder builder(String uri) {
    return new Builder(uri);
  }

  /** As {@link #builder(String)}. */
  public static Builder builder(URI uri) {
    return builder(uri.toString());
  }

  @Override
  public Decision take(String key, int limit, Duration per) {
    Options.positive("limit", limit);
    Duration period = Options.positive("per", per);
    RedisConnection connection = monitor.connection();
    if (connection != null) {
      try {
        return RedisReplies.await(
            BucketScript.take(connection.redis, prefix + key, limit, period), connector.timeout);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException failure) {
        monitor.fail(connection, failure);
      }
    }
    return switch (outage) {
      case PER_NODE -> perNode.take(key, limit, period);
      case ADMIT -> new Decision(true, limit, Duration.ZERO, Duration.ZERO);
      // Not a refusing decision: the caller is not at fault, and must not be disconnected for it.
      case REFUSE ->
          throw new RpcException(
              RpcException.OVERLOADED, "Overloaded: rate limits cannot be checked now");
    };
  }

  /** Whether limits are counted in Redis now. */
  public boolean isHealthy() {
    return monitor.connection() != null;
  }

  /** Disconnects. Later calls are treated as in an outage. */
  @Override
  public void close() {
    addressWatch.close();
    monitor.close();
    connector.close();
  }

  /** Collects the options of a store. For one thread. */
  public static final class Builder {
    private final String uri;
    private String namespace = "stubwright";
    private Duration timeout = Duration.ofSeconds(1);
    private Outage outage = Outage.PER_NODE;

    private Builder(String uri) {
      this.uri = uri;
    }

    /** Keeps applications on one Redis apart; {@code stubwright} by default. */
    public Builder namespace(String namespace) {
      this.namespace = namespace;
      return this;
    }

    /** Sets how long a call waits before Redis counts as down; 1 second by default. */
    public Builder timeout(Duration timeout) {
      this.timeout = timeout;
      return this;
    }

    /** Sets what limits do while Redis is down; {@link Outage#PER_NODE} by default. */
    public Builder outage(Outage policy) {
      outage = policy;
      return this;
    }

    /**
     * Connects, and blocks until Redis has run the script once.
     *
     * @throws IllegalArgumentException if the URI or an option is not valid
     * @throws RpcTransportException if Redis cannot be reached or refuses
     */
    public RedisRateLimitStore connect() {
      RedisRateLimitStore store = new RedisRateLimitStore(this);
      try {
        store.monitor.start();
        store.addressWatch.start();
      } catch (RuntimeException | Error failure) {
        store.close();
        throw failure;
      }
      return store;
    }
  }
}
