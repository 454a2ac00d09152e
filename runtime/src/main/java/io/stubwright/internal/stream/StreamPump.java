package io.stubwright.internal.stream;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Refusal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Drains a returned {@code Stream} on the thread that ran the method, to which a cursor or a
 * transaction may be bound. It is pushed and not pulled, because pulling from a {@code flatMap}
 * buffers each inner stream whole.
 */
public final class StreamPump {
  /** How long a cancelled producer may ignore the interrupt before it is closed under its feet. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final int ITEMS_PER_TURN = 256;

  private final StreamCall call;
  private final ItemSink output;
  private final Stream<?> stream;
  private final AtomicBoolean closed = new AtomicBoolean();
  private int emitted;

  /** Set only inside the user's code: an interrupt while we write would close the socket. */
  private @Nullable Thread producing;

  private boolean interrupted;

  public StreamPump(StreamCall call, ItemSink output, Stream<?> stream) {
    this.call = call;
    this.output = output;
    this.stream = stream;
  }

  public void run() {
    call.onCancel(this::cancel);
    Closer closer = this::close;
    try (closer) {
      if (output.hasReader()) {
        output.onListening();
        enterProducer();
        stream.sequential().forEachOrdered(this::emit);
      }
    }
  }

  private void emit(@Nullable Object item) {
    leaveProducer();
    output.emit(item);
    if (++emitted % ITEMS_PER_TURN == 0) {
      // Virtual threads are not preempted, and an endless stream would keep its carrier.
      letOthersRun();
    }
    enterProducer();
  }

  @SuppressWarnings("ThreadPriorityCheck") // See the caller.
  private static void letOthersRun() {
    Thread.yield();
  }

  private synchronized void enterProducer() {
    if (call.isAborted()) {
      throw Refusal.cancelled();
    }
    producing = Thread.currentThread();
  }

  private synchronized void leaveProducer() {
    producing = null;
    if (interrupted) {
      Thread.interrupted();
    }
  }

  @SuppressWarnings({
    "Interruption",
    "FutureReturnValueIgnored"
  }) // The producer may be blocked on an item that nobody wants.
  private synchronized void cancel() {
    output.wake();
    if (producing != null) {
      interrupted = true;
      producing.interrupt();
      Timers.after(
          PATIENCE, () -> call.runAsCurrent(() -> Log.guard("Closing a stream", this::closeOnce)));
    }
  }

  private void close() {
    leaveProducer();
    closeOnce();
  }

  private void closeOnce() {
    if (closed.compareAndSet(false, true)) {
      stream.close();
    }
  }

  private interface Closer extends AutoCloseable {
    @Override
    void close();
  }
}
