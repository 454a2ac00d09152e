package io.stubwright.spring.internal.properties;

import io.stubwright.RpcLimits;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/**
 * The bounds of the protocol.
 *
 * @param maxMessageSize Largest message that is received. 10MB by default.
 * @param maxNesting How deep arrays and objects may nest. 200 by default.
 * @param maxBatch Most calls in a batch. 100 by default.
 * @param maxCallsInFlight Most unanswered calls on a connection. 1000 by default.
 * @param maxQueuedBytes Most data that waits on a connection. 32MB by default.
 * @param maxSubscriptions Most topic patterns of a session. 256 by default.
 * @param streamWindow How many items of a stream may come ahead of its consumer. 64 by default.
 * @param callTimeout How long a call may take. 60s by default.
 */
public record LimitProperties(
    @Nullable DataSize maxMessageSize,
    @Nullable Integer maxNesting,
    @Nullable Integer maxBatch,
    @Nullable Integer maxCallsInFlight,
    @Nullable DataSize maxQueuedBytes,
    @Nullable Integer maxSubscriptions,
    @Nullable Integer streamWindow,
    @Nullable Duration callTimeout) {

  public RpcLimits toLimits() {
    RpcLimits.Builder limits = RpcLimits.builder();
    bytes("max-message-size", maxMessageSize).ifPresent(limits::maxMessageSize);
    Optional.ofNullable(maxNesting).ifPresent(limits::maxNesting);
    Optional.ofNullable(maxBatch).ifPresent(limits::maxBatch);
    Optional.ofNullable(maxCallsInFlight).ifPresent(limits::maxCallsInFlight);
    bytes("max-queued-bytes", maxQueuedBytes).ifPresent(limits::maxQueuedBytes);
    Optional.ofNullable(maxSubscriptions).ifPresent(limits::maxSubscriptions);
    Optional.ofNullable(streamWindow).ifPresent(limits::streamWindow);
    Optional.ofNullable(callTimeout).ifPresent(limits::callTimeout);
    return limits.build();
  }

  private static Optional<Integer> bytes(String name, @Nullable DataSize size) {
    if (size != null && size.toBytes() != (int) size.toBytes()) {
      throw new IllegalArgumentException("The limit " + name + " must be below 2GB, not " + size);
    }
    return Optional.ofNullable(size).map(given -> (int) given.toBytes());
  }
}
