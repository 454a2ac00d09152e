package io.stubwright.ws.internal.host;

import io.stubwright.internal.host.MemoryBudget;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Has the messages that are still arriving at a server pay a memory budget, and says which
 * connections must stop reading. Half-received messages could fill the budget and then wait for
 * each other, so one at a time may overdraw it until it is whole. Thread-safe.
 */
public final class ArrivalBudget {
  /** A message up to this size never waits. */
  static final int SMALL_MESSAGE = 64 << 10;

  /** Arriving messages get one part in so many. The rest is for serving those that are whole. */
  private static final int PARTS = 4;

  private final MemoryBudget budget;
  private final Executor executor;
  private final Set<Account> waiting = new LinkedHashSet<>();
  private @Nullable Account overdrawing;
  private long paidByAll;
  private boolean awaitsRelease;

  ArrivalBudget(MemoryBudget budget, Executor executor) {
    this.budget = budget;
    this.executor = executor;
  }

  /** {@code resume} runs when a connection that had to stop may read again. It must not block. */
  Account open(Runnable resume) {
    return new Account(resume);
  }

  private void resumeWaiting() {
    while (!waiting.isEmpty()) {
      listenForRelease();
      Account first = waiting.iterator().next();
      if (!first.tryToPay()) {
        return;
      }
      waiting.remove(first);
      first.resume.run();
    }
  }

  private void listenForRelease() {
    if (!awaitsRelease) {
      budget.onRelease(() -> executor.execute(this::onRelease));
      awaitsRelease = true;
    }
  }

  private synchronized void onRelease() {
    awaitsRelease = false;
    resumeWaiting();
  }

  /** What one connection has paid for its unfinished message. */
  final class Account {
    private final Runnable resume;
    private int held;
    private int paid;

    private Account(Runnable resume) {
      this.resume = resume;
    }

    /**
     * Pays for the bytes that have come. If it returns false, the connection must stop reading.
     *
     * @param heldBytes how many have come of the message, in all
     * @param declaredBytes the least size that the message will have
     */
    boolean pay(int heldBytes, int declaredBytes) {
      synchronized (ArrivalBudget.this) {
        held = heldBytes;
        if (declaredBytes <= SMALL_MESSAGE || this == overdrawing) {
          budget.take(owed());
          notePayment();
          return true;
        }
        if (waiting.isEmpty() && tryToPay()) {
          return true;
        }
        waiting.add(this);
        resumeWaiting();
        return false;
      }
    }

    /** Whether what is read next may have to wait, so that it is better to read little. */
    boolean isShortOfRoom() {
      synchronized (ArrivalBudget.this) {
        return paid == 0 && !waiting.isEmpty() && this != overdrawing;
      }
    }

    /** The message is whole, or will never be. */
    void refund() {
      synchronized (ArrivalBudget.this) {
        if (held == 0 && this != overdrawing && waiting.isEmpty()) {
          return;
        }
        waiting.remove(this);
        overdrawing = this == overdrawing ? null : overdrawing;
        int refunded = paid;
        paidByAll -= refunded;
        held = 0;
        paid = 0;
        if (refunded > 0) {
          budget.give(refunded);
        }
        resumeWaiting();
      }
    }

    private boolean tryToPay() {
      if (paidByAll + owed() > budget.limit() / PARTS || !budget.tryTake(owed())) {
        if (overdrawing != null) {
          return false;
        }
        overdrawing = this;
        budget.take(owed());
      }
      notePayment();
      return true;
    }

    private int owed() {
      return held - paid;
    }

    private void notePayment() {
      paidByAll += owed();
      paid = held;
    }
  }
}
