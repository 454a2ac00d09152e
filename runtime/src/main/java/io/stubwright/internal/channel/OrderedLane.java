package io.stubwright.internal.channel;

import io.stubwright.internal.server.IncomingMessage;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A lane on which replies take turns too, so that they and notifications are handled in wire order.
 * Thread-safe.
 *
 * <p>The code that has the turn may itself wait for a reply, or for a request that the peer makes
 * before it replies. Those then overtake it: at once where that is known, and after a while where
 * it is only possible. Notifications never overtake.
 */
final class OrderedLane implements Lane {
  /** How long a request waits behind code that is known to wait for the peer. */
  private static final long SHORT_PATIENCE = TimeUnit.MILLISECONDS.toNanos(100);

  /** How long something waits behind code that may be waiting for it, through another thread. */
  private static final long LONG_PATIENCE = TimeUnit.SECONDS.toNanos(1);

  /** The turn for which this thread works, on whichever lane. */
  private static final ThreadLocal<@Nullable Turn> ACTING = new ThreadLocal<>();

  private enum Kind {
    /** A notification or a hook. */
    HANDLER,
    REPLY,
    REQUEST
  }

  /** What is known of a call when it is sent. */
  static final class Ticket {
    /** The number of the last turn that came before it. */
    private final long after;

    private final @Nullable Turn during;

    /** The turn that waits for its reply, if one is known to. */
    private final @Nullable Turn maker;

    private Ticket(long after, @Nullable Turn during, @Nullable Turn maker) {
      this.after = after;
      this.during = during;
      this.maker = maker;
    }
  }

  private final class Turn {
    final Kind kind;
    final long number;
    final Semaphore ended = new Semaphore(0);
    long since = System.nanoTime();
    @Nullable Runnable work;
    @Nullable IncomingMessage message;
    @Nullable Ticket ticket;

    /** The turn that this one has overtaken because that one waits for it. */
    @Nullable Turn waiter;

    boolean over;
    int ownCalls;
    int callsMeanwhile;

    Turn(Kind kind, Runnable work) {
      this.kind = kind;
      this.work = work;
      this.number = kind == Kind.REQUEST ? lastNumber : ++lastNumber;
    }

    boolean isOn(OrderedLane lane) {
      return lane == OrderedLane.this;
    }
  }

  private final Executor serial = new SerialExecutor();

  /** The replies and requests that have not begun. */
  private final Set<Turn> waiting = new LinkedHashSet<>();

  private @Nullable Turn current;
  private long lastNumber;
  private long lastHandler;
  private int turnsAhead;
  private boolean watching;

  @Override
  public synchronized void takeTurn(Runnable work, @Nullable IncomingMessage message) {
    Turn turn = new Turn(Kind.HANDLER, work);
    turn.message = message;
    lastHandler = turn.number;
    enqueue(turn);
  }

  @Override
  public void afterTurns(Runnable action) {
    synchronized (this) {
      if (isTaken()) {
        enqueue(new Turn(Kind.REQUEST, action));
        return;
      }
    }
    action.run();
  }

  @Override
  public synchronized boolean isTaken() {
    return turnsAhead > 0;
  }

  /**
   * A call is about to be sent, as a rule on the thread that makes it.
   *
   * @param blocks whether that thread will wait for it
   */
  synchronized Ticket onCall(boolean blocks) {
    Turn during = current;
    Turn maker = maker(blocks);
    if (during != null) {
      during.callsMeanwhile++;
    }
    if (maker != null) {
      maker.ownCalls++;
    }
    return new Ticket(lastNumber, during, maker);
  }

  private @Nullable Turn maker(boolean blocks) {
    Turn acting = ACTING.get();
    if (acting != null && acting.isOn(this)) {
      // A callback that only starts the next call is no reason to break the order.
      return acting.kind == Kind.HANDLER || blocks ? acting : acting.waiter;
    }
    Turn running = current;
    IncomingMessage message = running == null ? null : running.message;
    return message != null && message.isServedByThisThread() ? running : null;
  }

  /** Has the effect of a reply run in its turn, on a thread where the application's code may. */
  synchronized void onReply(Ticket ticket, Runnable effect) {
    Turn during = ticket.during;
    Turn maker = ticket.maker;
    if (during != null) {
      during.callsMeanwhile--;
    }
    if (maker != null) {
      maker.ownCalls--;
    }
    Turn running = current;
    boolean onlyEarlierWork =
        lastHandler <= ticket.after && running != null && running.kind == Kind.HANDLER;
    Turn turn = new Turn(Kind.REPLY, effect);
    turn.ticket = ticket;
    enqueue(turn);
    if (maker != null && !maker.over) {
      overtake(turn, maker);
    } else if (onlyEarlierWork) {
      overtake(turn, null);
    }
  }

  private void enqueue(Turn turn) {
    if (turn.kind != Kind.HANDLER) {
      waiting.add(turn);
      if (turnsAhead > 0) {
        watch();
      }
    }
    turnsAhead++;
    serial.execute(() -> runInTurn(turn));
  }

  /** A turn that has overtaken keeps its place, so that what is behind it waits for its end. */
  private void runInTurn(Turn turn) {
    Runnable work;
    synchronized (this) {
      current = turn;
      turn.since = System.nanoTime();
      work = claim(turn);
    }
    if (work != null) {
      run(turn, work);
    }
    turn.ended.acquireUninterruptibly();
    synchronized (this) {
      current = null;
      turnsAhead--;
    }
  }

  private void overtake(Turn turn, @Nullable Turn waiter) {
    Runnable work = claim(turn);
    if (work != null) {
      turn.waiter = waiter;
      Threads.shared().execute(() -> run(turn, work));
    }
  }

  private @Nullable Runnable claim(Turn turn) {
    Runnable work = turn.work;
    turn.work = null;
    turn.ticket = null;
    waiting.remove(turn);
    return work;
  }

  private void run(Turn turn, Runnable work) {
    ACTING.set(turn);
    try {
      Log.guard("A task", work);
    } finally {
      ACTING.remove();
      synchronized (this) {
        turn.over = true;
        turn.message = null;
        turn.waiter = null;
      }
      turn.ended.release();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The checks end when nothing waits.
  private void watch() {
    if (!watching) {
      watching = true;
      Timers.after(SHORT_PATIENCE, this::releaseTheStuck);
    }
  }

  private synchronized void releaseTheStuck() {
    watching = false;
    Turn running = current;
    long now = System.nanoTime();
    if (running != null && now - running.since >= SHORT_PATIENCE) {
      for (Turn turn : waiting.toArray(new Turn[0])) {
        long waited = Math.min(now - running.since, now - turn.since);
        if (waited >= patience(running, turn)) {
          overtake(turn, null);
        }
      }
    }
    if (!waiting.isEmpty()) {
      watch();
    }
  }

  /** How long a turn waits behind the running one; for ever, unless that may be waiting for it. */
  private static long patience(Turn running, Turn turn) {
    Ticket ticket = turn.ticket;
    if (ticket == null && running.ownCalls > 0) {
      return SHORT_PATIENCE;
    }
    boolean mayBeAwaited =
        running.kind == Kind.REPLY
            || (ticket == null ? running.callsMeanwhile > 0 : running.number <= ticket.after);
    return mayBeAwaited ? LONG_PATIENCE : Long.MAX_VALUE;
  }
}
