package io.stubwright;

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
import org.jspecify.annotations.Nullable;

/** The calls of one message, and the matching of its response to them, whatever server wrote it. */
final class OutgoingExchange implements RpcSender.Outgoing {
  private final List<Attempt> attempts;
  private final long firstId;
  private final RpcHeaders headers;
  private final RpcLimits limits;
  private final byte[] body;

  /** An error that names no call, which is then the answer to all that get no other. */
  private volatile @Nullable Envelope unaddressed;

  private volatile boolean wholeMessageRefused;

  OutgoingExchange(
      List<Attempt> attempts, long firstId, boolean asBatch, RpcHeaders own, RpcLimits limits) {
    this.attempts = attempts;
    this.firstId = firstId;
    this.limits = limits;
    List<byte[]> requests = new ArrayList<>(attempts.size());
    RpcHeaders all = own;
    for (Attempt attempt : attempts) {
      Id id = attempt.isNotification() ? null : Id.of(firstId + requests.size());
      requests.add(attempt.write(limits.writer, id, false, asBatch));
      all = (asBatch ? TraceContext.without(attempt.headers) : attempt.headers).with(all);
    }
    this.body = asBatch ? MessageWriter.batch(requests) : requests.get(0);
    this.headers = all;
  }

  @Override
  public byte[] body() {
    return body;
  }

  @Override
  public RpcHeaders headers() {
    long longest = 0;
    for (Attempt attempt : attempts) {
      longest = Math.max(longest, attempt.call.nanosLeft());
    }
    // Rounded up, so that the server does not give up before we do.
    String millis = Long.toString(TimeUnit.NANOSECONDS.toMillis(longest) + 1);
    return longest == Long.MAX_VALUE ? headers : headers.with(RpcExchange.TIMEOUT_HEADER, millis);
  }

  @Override
  public boolean isReadOnly() {
    return attempts.stream().allMatch(attempt -> attempt.call.isReadOnly());
  }

  @Override
  public boolean expectsItems() {
    return attempts.stream().anyMatch(attempt -> attempt.call.items != null);
  }

  @Override
  public CompletableFuture<@Nullable Void> deliver(byte[] bytes) {
    Message message =
        new MessageReader(
                limits.maxMessageSize(), limits.maxNesting(), attempts.size() + limits.maxBatch())
            .read(bytes, null);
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
    ItemQueue items = attempt == null ? null : attempt.call.items;
    return progress == null || items == null ? Futures.done() : items.offer(progress.value());
  }

  private @Nullable Attempt find(Id id) {
    long index = id.asSent() - firstId;
    Attempt attempt = index >= 0 && index < attempts.size() ? attempts.get((int) index) : null;
    return attempt == null || attempt.isNotification() ? null : attempt;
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
        attempt.fail(
            new RpcTransportException("The response holds no reply to " + attempt.call.method()));
      }
    }
  }
}
