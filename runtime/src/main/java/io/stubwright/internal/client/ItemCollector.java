package io.stubwright.internal.client;

import io.stubwright.RpcBackPressureException;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Gathers the items of a call into one list, within the size and time of one call. */
final class ItemCollector<R extends @Nullable Object> {
  final ClientCall<R> call;
  final CompletableFuture<List<R>> result = new CompletableFuture<>();
  private final List<R> gathered = new ArrayList<>();
  private final int maxBytes;
  private long bytes;

  ItemCollector(ClientCall<R> template, int maxBytes) {
    this.maxBytes = maxBytes;
    ClientCall<R> streaming = template.forItems(template.timeout);
    call = streaming;
    ItemQueue items = Objects.requireNonNull(streaming.items);
    Executor draining = new SerialExecutor();
    items.onChange(() -> draining.execute(() -> drain(items)));
    Futures.whenDone(result, (value, failure) -> streaming.result.cancel(false));
  }

  private void drain(ItemQueue items) {
    try {
      for (Slice item; !result.isDone() && (item = items.poll()) != null; ) {
        add(item);
      }
      if (items.isExhausted()) {
        Futures.settle(result, gathered, items.failure());
      }
    } catch (Throwable failure) {
      result.completeExceptionally(failure);
    }
  }

  private void add(Slice item) {
    bytes += item.length() + 1;
    if (bytes > maxBytes) {
      throw new RpcBackPressureException(
          "The items of " + call.method() + " pass " + maxBytes + " bytes; read them as a stream");
    }
    gathered.add(Replies.value(call.spec, item));
  }
}
