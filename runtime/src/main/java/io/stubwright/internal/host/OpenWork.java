package io.stubwright.internal.host;

import io.stubwright.internal.util.Log;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's code that a server or client has yet to finish running. Thread-safe. */
public final class OpenWork {
  /** The hooks of a connection that is ended at the deadline only start then. */
  private static final Duration LEAST_WAIT = Duration.ofMillis(500);

  private static final int MOST_NAMED = 20;

  /** A link or a responder that implements this has its work counted there. */
  public interface Owner {
    OpenWork openWork();
  }

  /** A message, a connection or work after a reply. */
  public interface Item {
    /** What is left to do, for the log. */
    String describe();

    /** Whether it cannot end before the calling thread has gone on. */
    boolean waitsForThisThread();
  }

  private final Set<Item> items = new LinkedHashSet<>();
  private final @Nullable OpenWork parent;

  public OpenWork() {
    this(null);
  }

  /** What is counted here is counted in the parent too. */
  public OpenWork(@Nullable OpenWork parent) {
    this.parent = parent;
  }

  /** Where a link or a responder wants its work counted, if anywhere. */
  public static @Nullable OpenWork of(Object transport) {
    return transport instanceof Owner owner ? owner.openWork() : null;
  }

  public void begin(Item item) {
    synchronized (this) {
      items.add(item);
    }
    if (parent != null) {
      parent.begin(item);
    }
  }

  public void end(Item item) {
    synchronized (this) {
      items.remove(item);
      notifyAll();
    }
    if (parent != null) {
      parent.end(item);
    }
  }

  /** Whether the calling thread is doing some of this work. */
  public synchronized boolean waitsForThisThread() {
    return items.stream().anyMatch(Item::waitsForThisThread);
  }

  /**
   * Blocks until all work but the calling thread's own has ended, and logs what has not by the
   * deadline. It allows half a second even if the deadline has passed.
   *
   * @param who the subject of the log line, such as "The HTTP server"
   * @param deadlineNanos by {@link System#nanoTime}
   */
  public void finish(String who, long deadlineNanos) {
    long now = System.nanoTime();
    List<Item> left = awaitEnd(now + Math.max(deadlineNanos - now, LEAST_WAIT.toNanos()));
    if (!left.isEmpty()) {
      Log.warn(
          who
              + " has closed without waiting any longer for: "
              + summary(left.stream().map(Item::describe)));
    }
  }

  /** Lists descriptions for the log, equal ones once with their count. */
  public static String summary(Stream<String> descriptions) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    descriptions.forEach(description -> counts.merge(description, 1, Integer::sum));
    int unnamed = counts.values().stream().skip(MOST_NAMED).reduce(0, Integer::sum);
    return counts.entrySet().stream()
            .limit(MOST_NAMED)
            .map(
                one -> one.getKey() + (one.getValue() > 1 ? " (" + one.getValue() + " times)" : ""))
            .collect(Collectors.joining("; "))
        + (unnamed > 0 ? "; and " + unnamed + " more" : "");
  }

  private synchronized List<Item> awaitEnd(long deadlineNanos) {
    try {
      for (long left;
          !items.stream().allMatch(Item::waitsForThisThread)
              && (left = deadlineNanos - System.nanoTime()) > 0; ) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return items.stream().filter(item -> !item.waitsForThisThread()).toList();
  }
}
