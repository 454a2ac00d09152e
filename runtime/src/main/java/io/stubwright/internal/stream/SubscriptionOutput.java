package io.stubwright.internal.stream;

import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.SubscriptionNotice;
import io.stubwright.spi.Codec;
import io.stubwright.spi.MethodSpec;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Where the items of one subscription go. Its call is answered with the id once the producer is
 * listened to, and no item leaves before that reply, so the caller misses none.
 */
public final class SubscriptionOutput extends ItemSink {
  /** A publisher may wait for its first item inside {@code subscribe} or {@code request}. */
  private static final Duration LONGEST_START = Duration.ofSeconds(1);

  private final String id = "0x" + Ids.secret();
  private final SubscriptionCall call;
  private final @Nullable Id requestId;
  private final MethodSpec.Subscription names;
  private final Codec<?> codec;
  private final MessageWriter writer;
  private final SubscriptionTable table;
  private final CompletableFuture<@Nullable Void> replied = new CompletableFuture<>();
  private volatile boolean unsubscribed;
  private volatile boolean cancelled;

  /**
   * Prepares for the items of a call.
   *
   * @param requestId null for a notification, whose sender would never learn the id
   */
  public SubscriptionOutput(
      SubscriptionCall call,
      @Nullable Id requestId,
      MethodSpec.Subscription names,
      Codec<?> codec,
      MessageWriter writer,
      SubscriptionTable table) {
    this.call = call;
    this.requestId = requestId;
    this.names = names;
    this.codec = codec;
    this.writer = writer;
    this.table = table;
  }

  /** Takes a place on the connection, before the method runs. Throws if there is none. */
  public void enter() {
    table.add(id, this);
  }

  /** Gives the place back. */
  public void leave() {
    table.remove(id);
  }

  /** The response that tells the caller the id. */
  public byte[] response() {
    Slice result = Slice.of(('"' + id + '"').getBytes(StandardCharsets.US_ASCII));
    return writer.result(requestId == null ? Id.NULL : requestId, result);
  }

  /** The reply has gone to the transport. In a batch that is when all its calls are answered. */
  public void onReplied() {
    replied.complete(null);
    wake();
  }

  /**
   * Tells a caller who has the id, and has not ended it, that no more items come.
   *
   * @param error null if the producer has no more
   */
  public void end(@Nullable Slice error) {
    if (requestId != null && !cancelled) {
      byte[] notice = SubscriptionNotice.end(writer, id, error);
      Futures.whenDone(replied, (nothing, never) -> table.sender.accept(notice));
    }
  }

  /** Whether its caller has ended it in the ordinary way, which is no failure. */
  public boolean isUnsubscribed() {
    return unsubscribed;
  }

  boolean isEndedBy(String method) {
    return names.unsubscribe().equals(method);
  }

  void unsubscribe() {
    unsubscribed = true;
    cancel();
  }

  void cancel() {
    cancelled = true;
    call.stopWork(Refusal.cancelled());
  }

  @Override
  boolean hasReader() {
    return requestId != null && !call.isAborted();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It is short, and does nothing after the answer.
  void onSubscribing() {
    Timers.after(LONGEST_START, this::onListening);
  }

  @Override
  void onListening() {
    if (!replied.isDone()) {
      call.answerAndGoOn(response());
    }
  }

  @Override
  void emit(@Nullable Object item) {
    onListening();
    byte[] message;
    try {
      message = SubscriptionNotice.item(writer, names.notification(), id, codec, item);
    } catch (Throwable broken) {
      throw new BrokenResult(broken);
    }
    send(call, table.path, message);
  }

  @Override
  boolean isAwaited() {
    return replied.isDone();
  }
}
