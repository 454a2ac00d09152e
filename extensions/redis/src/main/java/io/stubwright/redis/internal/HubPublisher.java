package io.stubwright.redis.internal;

import static io.stubwright.redis.internal.RedisLog.LOG;

import io.stubwright.RpcBackPressureException;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A hub's sending side. It numbers publications and sends them in order. While Redis has too much
 * unconfirmed they wait, and so do their publishers. Thread-safe.
 *
 * <p>Nothing is sent from Lettuce's I/O thread, where a write would overtake those that other
 * threads have queued for it. That thread never takes this object's lock.
 */
public final class HubPublisher implements MonitoredConnection.Use {
  /** About what is held for a message beside its bytes, so that small ones are bounded too. */
  private static final int OVERHEAD = 512;

  private static final int LEAST_WAITING_BYTES = 16 << 20;

  /** Below the time-out of a call, so that the publisher is told the true cause. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

  private static final byte[] NO_PUBLICATION = {};

  private static final class Pending {
    final long number;
    final byte[] publication;
    final long deadline;
    final CompletableFuture<@Nullable Void> done = new CompletableFuture<>();

    Pending(long number, byte[] publication, long deadline) {
      this.number = number;
      this.publication = publication;
      this.deadline = deadline;
    }

    long cost() {
      return (long) publication.length + OVERHEAD;
    }
  }

  final long id = MessageHeader.newSender();
  public final MonitoredConnection monitor;
  public final RelayLosses losses;
  private final Connector connector;
  private final byte[] channel;
  private final int maxUnconfirmedBytes;
  private final int maxWaitingBytes;
  private final long waitNanos;
  private final AtomicLong unconfirmedBytes = new AtomicLong();
  private final AtomicLong confirmedProbes = new AtomicLong();
  private final AtomicBoolean afterLoss = new AtomicBoolean();
  private final AtomicBoolean resumePending = new AtomicBoolean();
  private final Deque<Pending> waiting = new ArrayDeque<>();
  private volatile boolean hasWaiting;
  private boolean timerSet;
  private long waitingBytes;
  private long lastNumber;

  public HubPublisher(Connector connector, byte[] channel, int maxQueuedBytes) {
    this.connector = connector;
    this.channel = channel;
    maxUnconfirmedBytes = maxQueuedBytes;
    maxWaitingBytes = Math.max(maxQueuedBytes, LEAST_WAITING_BYTES);
    // Long enough for a silent Redis to be found down, in which case nobody is refused.
    Duration untilDown = connector.timeout.plus(MonitoredConnection.PROBE_INTERVAL.multipliedBy(2));
    waitNanos = Math.min(untilDown.toNanos(), LONGEST_WAIT.toNanos());
    losses = new RelayLosses(connector);
    monitor = new MonitoredConnection("publishing", connector, this);
  }

  /** Completes when the publication is sent or, in an outage, dropped. Fails for lack of room. */
  public CompletionStage<@Nullable Void> publish(byte[] publication) {
    Pending pending;
    boolean fits;
    synchronized (this) {
      pending = new Pending(++lastNumber, publication, System.nanoTime() + waitNanos);
      // An empty queue takes one message of any size.
      fits = waitingBytes < maxWaitingBytes || monitor.connection() == null;
      if (fits) {
        waiting.add(pending);
        waitingBytes += pending.cost();
        hasWaiting = true;
      }
    }
    if (!fits) {
      refuse(pending, "more than " + maxWaitingBytes + " bytes are held back for " + connector);
    }
    advance();
    return pending.done;
  }

  /** Sends what has room, and ends the waits that are in vain. Publishers are told off the lock. */
  private void advance() {
    List<Runnable> outcomes = new ArrayList<>(1);
    try {
      synchronized (this) {
        while (!waiting.isEmpty() && settleFirst(outcomes)) {
          waitingBytes -= waiting.remove().cost();
        }
        hasWaiting = !waiting.isEmpty();
        if (hasWaiting && !timerSet) {
          var unused = Timers.after(waiting.element().deadline - System.nanoTime(), this::onTimer);
          timerSet = true;
        }
      }
    } finally {
      outcomes.forEach(Runnable::run);
    }
  }

  /** Returns false if the first message has to wait on. */
  private boolean settleFirst(List<Runnable> outcomes) {
    Pending first = waiting.element();
    RedisConnection connection = monitor.connection();
    if (connection == null) {
      afterLoss.set(true);
      outcomes.add(() -> drop(first));
    } else if (unconfirmedBytes.get() < maxUnconfirmedBytes) {
      outcomes.add(() -> first.done.complete(null));
      send(connection, first);
    } else if (System.nanoTime() - first.deadline >= 0) {
      String why = connector + " had no room for " + waitNanos / 1_000_000 + " ms";
      outcomes.add(() -> refuse(first, why));
    } else {
      return false;
    }
    return true;
  }

  private void onTimer() {
    synchronized (this) {
      timerSet = false;
    }
    Log.guard("Sending to Redis", this::advance);
  }

  private void resume() {
    if (hasWaiting && resumePending.compareAndSet(false, true)) {
      try {
        Threads.urgent()
            .execute(
                () -> {
                  resumePending.set(false);
                  Log.guard("Sending to Redis", this::advance);
                });
      } catch (Throwable noThread) {
        resumePending.set(false);
        throw noThread;
      }
    }
  }

  private void drop(Pending pending) {
    losses.onOutage();
    pending.done.complete(null);
  }

  private void refuse(Pending pending, String why) {
    afterLoss.set(true);
    losses.onNoRoom();
    pending.done.completeExceptionally(
        new RpcBackPressureException("Delivered on this node, but not sent to the others: " + why));
  }

  private void send(RedisConnection connection, Pending pending) {
    long cost = pending.cost();
    unconfirmedBytes.addAndGet(cost);
    Futures.whenDone(
        write(connection, pending.number, false, pending.publication),
        (receivers, failure) -> {
          unconfirmedBytes.addAndGet(-cost);
          if (failure == null) {
            connection.heard();
            losses.onConfirmed();
          } else {
            losses.onOutage();
            monitor.fail(connection, failure);
          }
          resume();
        });
  }

  private CompletionStage<Long> write(
      RedisConnection connection, long number, boolean isLast, byte[] publication) {
    try {
      MessageHeader header = new MessageHeader(id, number, afterLoss.getAndSet(false), isLast);
      return connection.redis.async().publish(channel, header.before(publication));
    } catch (Throwable failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  private synchronized CompletionStage<Long> writeProbe(
      RedisConnection connection, boolean isLast) {
    long number = waiting.isEmpty() || isLast ? lastNumber : waiting.element().number - 1;
    return write(connection, number, isLast, NO_PUBLICATION);
  }

  long confirmedProbes() {
    return confirmedProbes.get();
  }

  @Override
  public RedisConnection open() throws InterruptedException {
    // What went to the last connection may not have reached everyone, even if it was confirmed.
    afterLoss.set(confirmedProbes.get() > 0);
    return connector.connect();
  }

  @Override
  public void probe(RedisConnection connection, Duration timeout) throws InterruptedException {
    connection.await(writeProbe(connection, false), timeout);
    confirmedProbes.incrementAndGet();
    losses.beforeRoleCheck();
  }

  @Override
  public void onStillPrimary() {
    losses.onStillPrimary();
  }

  @Override
  public void onDropped(boolean failedOver) {
    losses.onDisconnected(failedOver);
    resume();
  }

  /** Waits, within the time-out, until Redis has all that was published, and says goodbye. */
  public void close() {
    long start = System.nanoTime();
    Pending last;
    synchronized (this) {
      last = waiting.peekLast();
    }
    try {
      if (last != null) {
        RedisReplies.await(last.done.handle((sent, refused) -> true), connector.timeout);
      }
      RedisConnection connection = monitor.connection();
      // First, so that nothing follows the goodbye.
      monitor.close();
      if (connection != null) {
        Duration left = connector.timeout.minusNanos(System.nanoTime() - start);
        RedisReplies.await(writeProbe(connection, true).toCompletableFuture(), left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException failure) {
      LOG.warn(
          "{} has not confirmed the last messages: {}", connector, RedisReplies.reason(failure));
    } finally {
      monitor.close();
      advance();
    }
  }
}
