package io.stubwright.internal.stream;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a call's reports of progress to its caller, in order and ahead of the reply. Another thread
 * sends them, so that a caller who does not read cannot hold up the method. Thread-safe.
 */
public final class ProgressQueue {
  /** Past this many, each new report replaces the one before it. */
  private static final int MOST_WAITING = 256;

  private enum State {
    IDLE,
    SENDING,
    CONGESTED
  }

  private final ItemPath path;
  private final ItemPath.Source call;
  private final Deque<Supplier<byte[]>> waiting = new ArrayDeque<>();
  private final Runnable wake = this::resume;
  private State state = State.IDLE;
  private double furthest = Double.NEGATIVE_INFINITY;
  private @Nullable Runnable heldReply;

  public ProgressQueue(ItemPath path, ItemPath.Source call) {
    this.path = path;
    this.call = call;
  }

  /** Drops a report that is no further than the last. Its message is written only if it is sent. */
  public synchronized void add(double done, Supplier<byte[]> message) {
    if (done <= furthest) {
      return;
    }
    furthest = done;
    if (waiting.size() == MOST_WAITING) {
      waiting.removeLast();
    }
    waiting.add(message);
    if (state == State.IDLE) {
      startSending();
    }
  }

  /**
   * Whether reports are still on their way. If so, {@code reply} runs once they have gone, on
   * another thread. No report may be added after this.
   */
  public synchronized boolean holdsBack(Runnable reply) {
    if (state == State.IDLE) {
      return false;
    }
    heldReply = reply;
    resume();
    return true;
  }

  private synchronized void resume() {
    if (state == State.CONGESTED) {
      startSending();
    }
  }

  private void startSending() {
    state = State.SENDING;
    Threads.shared().execute(this::send);
  }

  private void send() {
    for (Runnable step; (step = nextStep()) != null; ) {
      Log.guard("Sending progress", step);
    }
  }

  /** Null if this thread has no more to do. */
  private synchronized @Nullable Runnable nextStep() {
    Runnable reply = heldReply;
    if (waiting.isEmpty()) {
      state = State.IDLE;
      heldReply = null;
      return reply;
    } else if (!path.isWritableOr(wake)) {
      if (reply == null) {
        state = State.CONGESTED;
        return null;
      }
      // A reply does not wait for room, so only the last report goes with it.
      path.stopWaiting(wake);
      while (waiting.size() > 1) {
        waiting.removeFirst();
      }
    }
    Supplier<byte[]> report = waiting.removeFirst();
    return () -> path.sendItem(call, report.get());
  }
}
