package io.stubwright.internal.client;

import io.stubwright.RpcDialect;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.MessageWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls of one message, and the matching of its response to them, whatever server wrote it. */
final class RequestMessage implements CallMessage {
  /** How calls came to be in one message. */
  enum Packing {
    SINGLE,
    /** The caller made a batch of them. */
    BATCH,
    /** A batch window put them together, so each keeps the limits that it would have had alone. */
    POOLED
  }

  /**
   * At the deadline our server answers a batch with the results that it has. Pooled calls wait so
   * long for that answer, or a slow call would cost the finished ones their results.
   */
  private static final long POOLED_GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final List<Attempt> attempts;
  private final long firstId;
  private final Packing packing;
  private final RpcHeaders headers;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final byte[] body;

  /** An error that names no call, which is then the answer to all that get no other. */
  private volatile @Nullable Envelope unaddressed;

  /** Why a part of the response could not be read. */
  private volatile @Nullable String unreadable;

  private volatile boolean wholeMessageRefused;
  private volatile boolean poolRefused;
  private volatile boolean responded;

  /** The attempts have the same headers, to which {@code cancelKey} is added. */
  RequestMessage(
      List<Attempt> attempts,
      long firstId,
      Packing packing,
      RpcHeaders cancelKey,
      RpcLimits limits,
      RpcDialect dialect) {
    this.attempts = attempts;
    this.firstId = firstId;
    this.packing = packing;
    this.limits = limits;
    this.dialect = dialect;
    boolean asBatch = packing != Packing.SINGLE;
    List<byte[]> requests = new ArrayList<>(attempts.size());
    for (Attempt attempt : attempts) {
      Id id = attempt.isNotification() ? null : Id.of(firstId + requests.size());
      requests.add(attempt.write(id, false, asBatch));
    }
    Attempt first = attempts.get(0);
    this.body = asBatch ? MessageWriter.batch(requests) : requests.get(0);
    this.headers = (asBatch ? first.batchHeaders() : first.requestHeaders).with(cancelKey);
    if (packing == Packing.POOLED) {
      long wait = longestNanosLeft() + POOLED_GRACE_NANOS;
      attempts.forEach(attempt -> attempt.waitAtLeast(wait));
    }
  }

  @Override
  public byte[] body() {
    return body;
  }

  @Override
  public RpcHeaders headers() {
    if (!dialect.sendsExtensions()) {
      return headers;
    }
    long longest = longestNanosLeft();
    // Rounded up, so that the server does not give up before we do.
    String millis = Long.toString(TimeUnit.NANOSECONDS.toMillis(longest) + 1);
    return longest == Long.MAX_VALUE ? headers : headers.with(RpcExchange.TIMEOUT_HEADER, millis);
  }

  private long longestNanosLeft() {
    long longest = 0;
    for (Attempt attempt : attempts) {
      longest = Math.max(longest, attempt.nanosLeft());
    }
    return longest;
  }

  @Override
  public boolean isReadOnly() {
    return attempts.stream().allMatch(attempt -> attempt.isReadOnly());
  }

  @Override
  public boolean expectsItems() {
    return dialect.alwaysAcceptsEvents()
        || attempts.stream().anyMatch(attempt -> attempt.items() != null);
  }

  @Override
  public int maxResponseSize(int maxMessageSize) {
    return packing == Packing.POOLED
        ? PooledReplies.maxSize(attempts.size(), maxMessageSize)
        : maxMessageSize;
  }

  @Override
  public void deliverHeaders(Supplier<RpcHeaders> response) {
    responded = true;
    for (Attempt attempt : attempts) {
      attempt.responseHeaders = response;
    }
  }

  @Override
  public @Nullable BlockedCaller blockedCaller() {
    return packing == Packing.SINGLE ? attempts.get(0).lendCaller() : null;
  }

  @Override
  public void deliverWhole(byte[] bytes) {
    var unused = deliver(bytes, true);
  }

  @Override
  public CompletableFuture<@Nullable Void> deliver(byte[] bytes) {
    return deliver(bytes, attempts.get(0).isOnCallersThread());
  }

  private CompletableFuture<@Nullable Void> deliver(byte[] bytes, boolean mayRunUserCode) {
    ResultDecoder decoder =
        mayRunUserCode && packing == Packing.SINGLE ? attempts.get(0).resultDecoder() : null;
    int maxReplies = attempts.size() + limits.maxBatch();
    MessageReader reader =
        new MessageReader(limits.maxMessageSize(), limits.maxNesting(), maxReplies, dialect);
    Message message =
        packing == Packing.POOLED
            ? PooledReplies.read(bytes, reader, maxReplies)
            : reader.read(bytes, decoder);
    if (packing == Packing.POOLED && PooledReplies.refuseTheBatch(message, attempts)) {
      poolRefused = true;
      return Futures.done();
    }
    CompletableFuture<@Nullable Void> room = Futures.done();
    String problem = null;
    boolean understood = false;
    for (Envelope envelope : message.envelopes()) {
      if (envelope.isResponse() && !envelope.ambiguous) {
        match(envelope, message.isBatch());
      } else if (envelope.notifies(Control.PROGRESS)) {
        room = offerItem(Control.read(envelope));
      } else if (!envelope.isNotification()) {
        problem = envelope.whyNoResponse();
        continue;
      }
      understood = true;
    }
    if (!understood) {
      throw new RpcTransportException("The reply is no JSON-RPC response: " + problem);
    } else if (problem != null) {
      unreadable = problem;
    }
    return room;
  }

  private void match(Envelope response, boolean inBatch) {
    Attempt attempt = response.id == null ? null : find(response.id);
    if (attempt != null) {
      attempt.succeed(response);
    } else if (response.error != null
        && (response.id == null || response.id.isNull() || !inBatch)) {
      unaddressed = response;
      wholeMessageRefused = !inBatch;
    }
  }

  private CompletableFuture<@Nullable Void> offerItem(@Nullable Control progress) {
    Attempt attempt = progress == null ? null : find(progress.id());
    ItemQueue items = attempt == null ? null : attempt.items();
    return progress == null || items == null ? Futures.done() : items.offer(progress.value());
  }

  private @Nullable Attempt find(Id id) {
    long index = id.asSent() - firstId;
    Attempt attempt = index >= 0 && index < attempts.size() ? attempts.get((int) index) : null;
    return attempt == null || attempt.isNotification() ? null : attempt;
  }

  /**
   * Whether the server ran none of these pooled calls, for a reason that need not hold for one
   * alone. It says so with an error, or with a response such as HTTP's 413.
   */
  boolean isRefusedAsPool(@Nullable Throwable failure) {
    return packing == Packing.POOLED
        && (failure == null
            ? poolRefused
            : responded
                && failure instanceof RpcTransportException refusal
                && !refusal.mayHaveRun());
  }

  /** The response is over: every call that still waits learns how. */
  void end(@Nullable Throwable failure) {
    for (Attempt attempt : attempts) {
      if (!attempt.isAwaited()) {
        continue;
      }
      if (failure != null) {
        attempt.fail(
            failure instanceof RuntimeException
                ? failure
                : new RpcTransportException("The request failed: " + failure, failure));
      } else if (attempt.isNotification() && !wholeMessageRefused) {
        attempt.succeed(null);
      } else if (unaddressed != null) {
        attempt.succeed(unaddressed);
      } else {
        String why = unreadable == null ? "" : " that can be read: " + unreadable;
        attempt.fail(
            new RpcTransportException("The response holds no reply to " + attempt.method() + why));
      }
    }
  }
}
