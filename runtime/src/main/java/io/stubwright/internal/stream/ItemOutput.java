package io.stubwright.internal.stream;

import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Where the items of one stream go: to the caller at the pace of its credit and its socket, or into
 * one array for a caller that takes no items. One thread emits at a time.
 */
public final class ItemOutput extends ItemSink {
  /**
   * What the dialect and the request have made of a stream.
   *
   * @param isOneArray whether the items are gathered though the transport could send each
   * @param partialResultToken set if they go as LSP's partial results
   */
  public record Form(boolean isOneArray, @Nullable Id partialResultToken) {
    public static final Form PROGRESS = new Form(false, null);
    public static final Form ARRAY = new Form(true, null);
  }

  private final StreamCall call;
  private final @Nullable Id id;
  private final Codec<?> codec;
  private final MessageWriter writer;
  private final RpcLimits limits;
  private final Form form;
  private final AtomicLong credit;
  private @Nullable JsonWriter gathered;

  /**
   * Prepares for the items of a call.
   *
   * @param id null for a notification, whose items nobody gets
   * @param credit how many items may go before more are granted
   */
  public ItemOutput(
      StreamCall call,
      @Nullable Id id,
      Codec<?> codec,
      MessageWriter writer,
      RpcLimits limits,
      Form form,
      long credit) {
    this.call = call;
    this.id = id;
    this.codec = codec;
    this.writer = writer;
    this.limits = limits;
    this.form = form;
    this.credit = new AtomicLong(credit);
  }

  public boolean isOneArray() {
    return form.isOneArray();
  }

  public void grant(long items) {
    credit.updateAndGet(now -> now + items < 0 ? Long.MAX_VALUE : now + items);
    wake();
  }

  /** The response that ends the stream. */
  public byte[] response() {
    if (call.itemPath() != null) {
      return writer.result(
          replyId(), form.partialResultToken() == null ? Slice.NULL : Slice.EMPTY_ARRAY);
    }
    try (JsonWriter items = gathered()) {
      items.endArray();
      return writer.result(replyId(), Slice.of(items.toByteArray()));
    }
  }

  @Override
  boolean hasReader() {
    return id != null && !call.isAborted();
  }

  @Override
  boolean isAwaited() {
    return credit.get() > 0;
  }

  @Override
  void emit(@Nullable Object item) {
    ItemPath path = call.itemPath();
    if (path == null) {
      gather(item);
      return;
    }
    byte[] message;
    try {
      Id token = form.partialResultToken();
      message =
          token == null
              ? writer.progress(replyId(), codec, item)
              : writer.partialResult(token, codec, item);
    } catch (Throwable broken) {
      throw new BrokenResult(broken);
    }
    send(call, path, message);
    credit.decrementAndGet();
  }

  private void gather(@Nullable Object item) {
    if (call.isAborted()) {
      throw Refusal.cancelled();
    }
    JsonWriter items = gathered();
    int before = items.size();
    try {
      MessageWriter.write(items, codec, item);
    } catch (Throwable broken) {
      throw new BrokenResult(broken);
    }
    int limit = limits.maxMessageSize();
    if (call.addGathered(items.size() - before) > limit) {
      throw Refusal.malformed(
          RpcException.INVALID_REQUEST,
          "the items pass "
              + limit
              + " bytes as one array"
              + (isOneArray() ? "" : "; accept text/event-stream to get them"));
    }
  }

  private JsonWriter gathered() {
    if (gathered == null) {
      gathered = writer.openValue();
      gathered.startPaths(true);
      gathered.beginArray();
    }
    return gathered;
  }

  private Id replyId() {
    return id == null ? Id.NULL : id;
  }
}
