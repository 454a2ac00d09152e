package io.stubwright.internal.channel;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.client.Attempt;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.client.ClientSubscription;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.SubscriptionNotice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The subscriptions that one side of a connection has made, from their requests to their ends.
 * Replies and notices are given to it by the reading thread alone. Thread-safe.
 */
final class SubscriptionsToPeer {
  /** One attempt at a subscription. */
  private static final class Entry {
    final Attempt attempt;
    final ClientSubscription subscription;
    final Future<?> timer;
    @Nullable Id id;

    Entry(Attempt attempt, ClientSubscription subscription, Future<?> timer) {
      this.attempt = attempt;
      this.subscription = subscription;
      this.timer = timer;
    }

    boolean isFor(SubscriptionNotice notice) {
      return notice.method().equals(subscription.names().notification())
          || notice.method().equals(SubscriptionNotice.END);
    }
  }

  private final Carrier connection;
  private final RpcLimits limits;

  /** The names of the notifications of all that were ever made here. */
  private final Set<String> notifications = ConcurrentHashMap.newKeySet();

  /** By request id. One that is given up stays, since an id that comes late must be ended. */
  private final Map<Long, Entry> unanswered = new LinkedHashMap<>();

  /** By the peer's id. Some servers give equal subscriptions one id. */
  private final Map<Id, List<Entry>> open = new HashMap<>();

  /** Ids that are being unsubscribed, whose last items are still on their way. */
  private final Set<Id> closing = new HashSet<>();

  private final EarlyNotices early;
  private int openCount;

  SubscriptionsToPeer(Carrier connection, RpcLimits limits) {
    this.connection = connection;
    this.limits = limits;
    this.early = new EarlyNotices(limits.maxQueuedBytes());
  }

  /** Whether notifications may be for it, and so must not be decoded as calls in passing. */
  boolean isInUse() {
    return !notifications.isEmpty();
  }

  /** A request is about to be sent. Throws if there is no room. */
  void expect(long request, Attempt attempt, ClientSubscription subscription) {
    notifications.add(subscription.names().notification());
    notifications.add(SubscriptionNotice.END);
    Entry entry;
    synchronized (this) {
      if (openCount + unanswered.size() >= limits.maxCallsInFlight()) {
        unanswered.values().removeIf(each -> !each.attempt.isAwaited());
      }
      if (openCount + unanswered.size() >= limits.maxCallsInFlight()) {
        throw RpcBackPressureException.notSent(
            limits.maxCallsInFlight() + " subscriptions are already open");
      }
      Future<?> timer = Timers.after(limits.callTimeout(), () -> timeOut(request));
      entry = new Entry(attempt, subscription, timer);
      unanswered.put(request, entry);
    }
    attempt.onEnd(() -> onEnd(entry));
  }

  private void timeOut(long request) {
    Entry entry;
    synchronized (this) {
      entry = unanswered.get(request);
    }
    if (entry != null) {
      long millis = limits.callTimeout().toMillis();
      entry.attempt.abandon(
          new RpcTimeoutException(
              "No reply to " + entry.attempt.method() + " within " + millis + " ms"));
    }
  }

  /** Returns whether the response has opened a subscription, so that its attempt goes on. */
  boolean onResponse(Envelope response) {
    Id request = response.id;
    if (request == null || !isInUse()) {
      return false;
    }
    Entry entry;
    Id id;
    boolean wanted;
    List<SubscriptionNotice> first = List.of();
    synchronized (this) {
      entry = unanswered.remove(request.asSent());
      if (entry == null) {
        return false;
      }
      Slice result = response.error == null && !response.ambiguous ? response.result : null;
      id = result == null ? null : SubscriptionNotice.readId(result.open());
      wanted = id != null && entry.attempt.isAwaited();
      if (id != null && wanted) {
        entry.id = id;
        open.computeIfAbsent(id, unused -> new ArrayList<>()).add(entry);
        openCount++;
        entry.subscription.onId();
        first = early.take(id);
      }
      if (!awaitsAnId()) {
        early.clear();
      }
    }
    entry.timer.cancel(false);
    if (id != null && !wanted) {
      unsubscribe(entry, id);
    } else if (id == null && response.error == null && !response.ambiguous) {
      entry.attempt.fail(
          new RpcTransportException(
              "The reply to " + entry.attempt.method() + " is no subscription's id"));
    }
    first.forEach(notice -> deliver(entry, notice));
    return wanted;
  }

  /** What became of a notification. */
  enum Taken {
    /** It is no notice of a subscription. */
    NO,
    /** It belongs to none that is open. A method of that name may still want it. */
    STRAY,
    YES
  }

  Taken onNotification(Envelope envelope) {
    String method = envelope.method;
    Slice params = envelope.params;
    SubscriptionNotice notice =
        method != null && params != null && notifications.contains(method)
            ? SubscriptionNotice.read(method, params)
            : null;
    if (notice == null) {
      return Taken.NO;
    }
    List<Entry> readers;
    List<Entry> overrun = List.of();
    synchronized (this) {
      readers = List.copyOf(open.getOrDefault(notice.subscription(), List.of()));
      if (readers.isEmpty() && closing.contains(notice.subscription())) {
        return Taken.YES;
      } else if (readers.isEmpty()) {
        overrun = keepEarly(notice);
      }
    }
    String why = "Items that came before their id pass " + limits.maxQueuedBytes() + " bytes";
    overrun.forEach(entry -> entry.attempt.abandon(new RpcBackPressureException(why)));
    readers.forEach(entry -> deliver(entry, notice));
    return readers.isEmpty() ? Taken.STRAY : Taken.YES;
  }

  /** Returns the subscriptions that must fail, because there is no room to keep it for them. */
  private List<Entry> keepEarly(SubscriptionNotice notice) {
    if (awaitsAnId() && early.add(notice)) {
      return List.of();
    }
    early.clear();
    return List.copyOf(unanswered.values());
  }

  private boolean awaitsAnId() {
    return unanswered.values().stream().anyMatch(entry -> entry.attempt.isAwaited());
  }

  private void deliver(Entry entry, SubscriptionNotice notice) {
    if (!entry.isFor(notice)) {
      return;
    }
    Slice item = notice.item();
    if (item != null) {
      // Nothing holds the peer back: other calls must go on being read.
      entry.subscription.items().push(item);
    } else if (forget(entry) != null) {
      Envelope failure = new Envelope();
      failure.error = notice.error();
      entry.attempt.succeed(failure.error == null ? null : failure);
    }
  }

  /** The attempt has ended. If the peer did not end it, the peer is told. */
  private void onEnd(Entry entry) {
    entry.timer.cancel(false);
    Id id = forget(entry);
    if (id != null) {
      unsubscribe(entry, id);
    }
  }

  /** Returns its id, if it was open. */
  private synchronized @Nullable Id forget(Entry entry) {
    Id id = entry.id;
    if (id != null) {
      entry.id = null;
      openCount--;
      open.computeIfPresent(id, (same, all) -> all.remove(entry) && all.isEmpty() ? null : all);
    }
    return id;
  }

  private void unsubscribe(Entry entry, Id id) {
    String method = entry.subscription.names().unsubscribe();
    synchronized (this) {
      if (open.getOrDefault(id, List.of()).stream()
          .anyMatch(other -> other.subscription.names().unsubscribe().equals(method))) {
        return;
      }
      closing.add(id);
    }
    entry.subscription.unsubscribe(connection, id, () -> onUnsubscribed(id));
  }

  private synchronized void onUnsubscribed(Id id) {
    closing.remove(id);
  }

  /** A message could not be read. Had it been an item, its subscription would have a hole. */
  void failAll(String problem) {
    for (Entry entry : allOpen()) {
      entry.attempt.fail(
          new RpcTransportException(
              "An item of " + entry.attempt.method() + " may be lost: " + problem));
    }
  }

  /** The connection has ended, and the peer's subscriptions with it. */
  void onClosed(String why) {
    for (Entry entry : allOpen()) {
      forget(entry);
      entry.attempt.fail(
          new RpcClosedException(
              "The connection of a subscription to " + entry.attempt.method() + " ended: " + why));
    }
  }

  private synchronized List<Entry> allOpen() {
    return open.values().stream().flatMap(List::stream).toList();
  }
}
