package io.stubwright;

import io.stubwright.internal.util.Options;
import java.time.Duration;

/**
 * The bounds of the protocol, the same for endpoints and for clients of every transport. Immutable.
 *
 * <pre>{@code RpcLimits.builder().maxBatch(10).callTimeout(Duration.ofSeconds(5)).build()}</pre>
 */
public final class RpcLimits {
  static final int DEFAULT_BATCH = 100;

  private static final RpcLimits DEFAULTS = builder().build();

  /** Codecs recurse, and a thread's stack must hold them. */
  private static final int DEEPEST_NESTING = 1000;

  private final int maxMessageSize;
  private final int maxNesting;
  private final int maxBatch;
  private final boolean hasOwnBatch;
  private final int maxCallsInFlight;
  private final int maxQueuedBytes;
  private final int maxSubscriptions;
  private final int streamWindow;
  private final Duration callTimeout;

  private RpcLimits(Builder builder) {
    maxMessageSize = Options.positive("maxMessageSize", builder.maxMessageSize);
    maxNesting = Options.positive("maxNesting", builder.maxNesting);
    maxBatch = Options.positive("maxBatch", builder.maxBatch);
    hasOwnBatch = builder.hasOwnBatch;
    maxCallsInFlight = Options.positive("maxCallsInFlight", builder.maxCallsInFlight);
    maxQueuedBytes = Options.positive("maxQueuedBytes", builder.maxQueuedBytes);
    maxSubscriptions = Options.positive("maxSubscriptions", builder.maxSubscriptions);
    streamWindow = Options.positive("streamWindow", builder.streamWindow);
    callTimeout = Options.positive("callTimeout", builder.callTimeout);
    if (maxNesting > DEEPEST_NESTING) {
      throw new IllegalArgumentException(
          "maxNesting must be at most " + DEEPEST_NESTING + ", not " + maxNesting);
    }
  }

  /** The limits that hold unless others are set. */
  public static RpcLimits defaults() {
    return DEFAULTS;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these limits. */
  public Builder toBuilder() {
    Builder builder =
        builder()
            .maxMessageSize(maxMessageSize)
            .maxNesting(maxNesting)
            .maxBatch(maxBatch)
            .maxCallsInFlight(maxCallsInFlight)
            .maxQueuedBytes(maxQueuedBytes)
            .maxSubscriptions(maxSubscriptions)
            .streamWindow(streamWindow)
            .callTimeout(callTimeout);
    builder.hasOwnBatch = hasOwnBatch;
    return builder;
  }

  /** These limits with the dialect's size of a batch, unless they were given one. */
  RpcLimits under(RpcDialect dialect) {
    if (hasOwnBatch || maxBatch == dialect.maxBatch()) {
      return this;
    }
    Builder builder = toBuilder();
    builder.maxBatch = dialect.maxBatch();
    return builder.build();
  }

  /** The most bytes in a message that is received. */
  public int maxMessageSize() {
    return maxMessageSize;
  }

  /** How deep arrays and objects may nest. */
  public int maxNesting() {
    return maxNesting;
  }

  /** The most items in a batch. */
  public int maxBatch() {
    return maxBatch;
  }

  /** The most unanswered calls on a connection, in each direction. */
  public int maxCallsInFlight() {
    return maxCallsInFlight;
  }

  /**
   * The most bytes that wait on a connection, in each direction. A peer that sends more than can
   * run, or falls so far behind a topic, is dropped. With so many replies unread, its next requests
   * wait, and it is dropped if it reads nothing for three seconds.
   */
  public int maxQueuedBytes() {
    return maxQueuedBytes;
  }

  /** The most topic patterns of a session, and the most {@link RpcSubscription}s that it serves. */
  public int maxSubscriptions() {
    return maxSubscriptions;
  }

  /** How many items of a stream a client lets come ahead of its consumer. */
  public int streamWindow() {
    return streamWindow;
  }

  /** How long a call may take. A stream whose items are sent as they come has no such limit. */
  public Duration callTimeout() {
    return callTimeout;
  }

  /** Collects limits, which {@link #build} checks. For one thread. */
  public static final class Builder {
    private int maxMessageSize = 10 << 20;
    private int maxNesting = 200;
    private int maxBatch = DEFAULT_BATCH;
    private boolean hasOwnBatch;
    private int maxCallsInFlight = 1000;
    private int maxQueuedBytes = 32 << 20;
    private int maxSubscriptions = 256;
    private int streamWindow = 64;
    private Duration callTimeout = Duration.ofSeconds(60);

    private Builder() {}

    /** 10 MiB by default. */
    public Builder maxMessageSize(int bytes) {
      maxMessageSize = bytes;
      return this;
    }

    /** 200 by default, and at most 1,000. */
    public Builder maxNesting(int levels) {
      maxNesting = levels;
      return this;
    }

    /** By default it is {@link RpcDialect#maxBatch}: 100, and 1,000 for Ethereum. */
    public Builder maxBatch(int items) {
      maxBatch = items;
      hasOwnBatch = true;
      return this;
    }

    /** 1,000 by default. */
    public Builder maxCallsInFlight(int calls) {
      maxCallsInFlight = calls;
      return this;
    }

    /** 32 MiB by default. */
    public Builder maxQueuedBytes(int bytes) {
      maxQueuedBytes = bytes;
      return this;
    }

    /** 256 by default. */
    public Builder maxSubscriptions(int patterns) {
      maxSubscriptions = patterns;
      return this;
    }

    /** 64 by default. */
    public Builder streamWindow(int items) {
      streamWindow = items;
      return this;
    }

    /** 60 seconds by default. */
    public Builder callTimeout(Duration timeout) {
      callTimeout = timeout;
      return this;
    }

    /**
     * The limits.
     *
     * @throws IllegalArgumentException if one is not positive
     */
    public RpcLimits build() {
      return new RpcLimits(this);
    }
  }
}
