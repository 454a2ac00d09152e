package io.stubwright.internal.stream;

import io.stubwright.internal.wire.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The subscriptions that one connection serves, so that their ids find them. Thread-safe. */
public final class SubscriptionTable {
  final ItemPath path;

  /** Sends a message at once, whatever has become of its call. */
  final Consumer<byte[]> sender;

  private final int limit;
  private final Map<String, SubscriptionOutput> byId = new HashMap<>();
  private int freeUnsubscribes;

  public SubscriptionTable(ItemPath path, Consumer<byte[]> sender, int limit) {
    this.path = path;
    this.sender = sender;
    this.limit = limit;
  }

  /** Throws if there is no room for it. */
  synchronized void add(String id, SubscriptionOutput subscription) {
    if (byId.size() >= limit) {
      throw Refusal.overloaded(limit + " subscriptions are already open on this connection");
    }
    byId.put(id, subscription);
    freeUnsubscribes = Math.min(limit, freeUnsubscribes + 1);
  }

  /** Each subscription pays for one unsubscribe. Returns whether one was left. */
  public synchronized boolean takeFreeUnsubscribe() {
    if (freeUnsubscribes == 0) {
      return false;
    }
    freeUnsubscribes--;
    return true;
  }

  synchronized void remove(String id) {
    byId.remove(id);
  }

  /** Returns whether a subscription had that id, and was one that this method ends. */
  public boolean unsubscribe(String method, String id) {
    SubscriptionOutput subscription;
    synchronized (this) {
      subscription = byId.get(id);
      if (subscription == null || !subscription.isEndedBy(method)) {
        return false;
      }
      byId.remove(id);
    }
    subscription.unsubscribe();
    return true;
  }

  /** Stops every producer, since nobody will read its items. */
  public void cancelAll() {
    List<SubscriptionOutput> all;
    synchronized (this) {
      all = List.copyOf(byId.values());
    }
    all.forEach(SubscriptionOutput::cancel);
  }
}
