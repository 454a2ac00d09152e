package io.stubwright.internal.channel;

import io.stubwright.internal.client.Attempt;
import io.stubwright.internal.server.IncomingMessage;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A lane on which replies take turns too, so that they and notifications are handled in wire order.
 * Thread-safe.
 *
 * <p>A reply passes a notification that came after its request only if the code that has the turn
 * made that call, and so may wait for it. No clock decides that, since a slow handler looks the
 * same as a stuck one.
 */
final class OrderedLane implements Lane {
  /** How long a turn's own call is unanswered before the peer is taken to be calling back. */
  private static final long PEER_PATIENCE = TimeUnit.MILLISECONDS.toNanos(100);

  /** How long the callbacks of a reply hold up other calls, for which they may be waiting. */
  private static final long CALLBACK_PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private enum Kind {
    /** A notification or a hook. */
    HANDLER,
    REPLY,
    REQUEST
  }

  /**
   * What is known of a call when it is sent.
   *
   * @param maker the turn that has made it
   * @param waiter the turn that is taken to wait for its reply
   */
  record Ticket(
      Attempt attempt,
      long sentAt,
      long handlersBefore,
      @Nullable Turn maker,
      @Nullable Turn waiter) {}

  private static final class Turn {
    final Kind kind;
    final List<Ticket> ownCalls = new ArrayList<>();

    /** Null once it has begun. */
    @Nullable Runnable work;

    @Nullable IncomingMessage message;

    /** Of a reply: the turn that waits for it, and so for the calls that its callbacks make. */
    @Nullable Turn waiter;

    /** Of a reply: whether no notification came between its request and it. */
    boolean followsNoHandler;

    long begunAt;
    boolean over;

    Turn(Kind kind, Runnable work) {
      this.kind = kind;
      this.work = work;
    }

    boolean hasRunFor(long nanos) {
      return System.nanoTime() - begunAt >= nanos;
    }

    boolean waitsForPeer() {
      long due = System.nanoTime() - PEER_PATIENCE;
      return ownCalls.stream().anyMatch(call -> due - call.sentAt >= 0 && call.attempt.isAwaited());
    }
  }

  /** The first has begun. One that overtakes keeps its place, so those behind wait for its end. */
  private final Set<Turn> turns = new LinkedHashSet<>();

  private final Map<Thread, Turn> running = new HashMap<>();
  private Executor inOrder = new SerialExecutor();
  private long handlers;
  private boolean watching;

  @Override
  public synchronized void takeTurn(Runnable work, @Nullable IncomingMessage message) {
    Turn turn = new Turn(Kind.HANDLER, work);
    turn.message = message;
    handlers++;
    turns.add(turn);
    beginFirst();
  }

  @Override
  public void afterTurns(Runnable action) {
    synchronized (this) {
      if (isTaken()) {
        turns.add(new Turn(Kind.REQUEST, action));
        watch();
        return;
      }
    }
    action.run();
  }

  @Override
  public synchronized boolean isTaken() {
    return !turns.isEmpty();
  }

  /** A call is about to be sent. */
  synchronized Ticket onCall(Attempt attempt) {
    Turn maker = makerOf(attempt);
    Turn waiter = maker == null ? null : maker.waiter;
    if (maker != null && !isRunning(waiter)) {
      // A callback that only starts the next call is no reason to break the order.
      waiter = maker.kind == Kind.HANDLER || attempt.blocks() ? maker : null;
    }
    Ticket ticket = new Ticket(attempt, System.nanoTime(), handlers, maker, waiter);
    if (waiter != null) {
      waiter.ownCalls.removeIf(call -> !call.attempt.isAwaited());
      waiter.ownCalls.add(ticket);
    }
    return ticket;
  }

  private @Nullable Turn makerOf(Attempt attempt) {
    Turn turn = running.get(attempt.maker());
    if (turn == null && isTaken()) {
      // On the endpoint's executor a handler has another thread than its turn.
      IncomingMessage message = first().message;
      turn = message != null && message.isServedByThisThread() ? first() : null;
    }
    return turn != null && attempt.isMadeSince(turn.begunAt) ? turn : null;
  }

  /** Has the effect of a reply run in its turn, on a thread where the application's code may. */
  synchronized void onReply(Ticket ticket, Runnable effect) {
    Turn turn = new Turn(Kind.REPLY, effect);
    turn.waiter = ticket.waiter;
    turn.followsNoHandler = ticket.handlersBefore == handlers;
    if (ticket.waiter != null) {
      ticket.waiter.ownCalls.removeIf(call -> call.attempt.equals(ticket.attempt));
    }
    turns.add(turn);
    if (turns.size() == 1) {
      beginFirst();
    } else if (isRunning(ticket.waiter)
        || (turn.followsNoHandler && isRunning(ticket.maker))
        || mayOvertake(turn)) {
      begin(turn, Threads.shared());
    } else {
      watch();
    }
  }

  private boolean mayOvertake(Turn turn) {
    return switch (turn.kind) {
      case HANDLER -> false;
      case REQUEST -> first().waitsForPeer();
      case REPLY -> turn.followsNoHandler && (first().kind == Kind.HANDLER || isHeldByCallback());
    };
  }

  private boolean isHeldByCallback() {
    return first().kind == Kind.REPLY && first().hasRunFor(CALLBACK_PATIENCE);
  }

  private static boolean isRunning(@Nullable Turn turn) {
    return turn != null && !turn.over;
  }

  private Turn first() {
    return turns.iterator().next();
  }

  private void beginFirst() {
    if (isTaken()) {
      begin(first(), inOrder);
    }
  }

  private void begin(Turn turn, Executor threads) {
    Runnable work = turn.work;
    if (work != null) {
      turn.work = null;
      turn.begunAt = System.nanoTime();
      threads.execute(() -> run(turn, work));
    }
  }

  private void run(Turn turn, Runnable work) {
    synchronized (this) {
      running.put(Thread.currentThread(), turn);
    }
    try {
      Log.guard("A task", work);
    } finally {
      end(turn);
    }
  }

  private synchronized void end(Turn turn) {
    running.remove(Thread.currentThread());
    turn.over = true;
    turn.message = null;
    turn.waiter = null;
    turn.ownCalls.clear();
    turns.remove(turn);
    beginFirst();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The checks end when nothing waits.
  private void watch() {
    if (!watching) {
      watching = true;
      Timers.after(PEER_PATIENCE, this::releaseCalls);
    }
  }

  private synchronized void releaseCalls() {
    watching = false;
    boolean callsWait = false;
    for (Turn turn : turns) {
      if (turn.work != null && mayOvertake(turn)) {
        begin(turn, Threads.shared());
      }
      callsWait |= turn.work != null && turn.kind != Kind.HANDLER;
    }
    if (callsWait) {
      if (isHeldByCallback()) {
        // The lane goes on in order, and leaves its thread to the callback.
        turns.remove(first());
        inOrder = new SerialExecutor();
        beginFirst();
      }
      watch();
    }
  }
}
