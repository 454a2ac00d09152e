package io.stubwright.internal.channel;

import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.SubscriptionNotice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The notices with an id that no reply has given yet, since a server may send the first items ahead
 * of its reply. Its owner's lock guards it.
 */
final class EarlyNotices {
  private final int maxBytes;
  private final Map<Id, List<SubscriptionNotice>> byId = new HashMap<>();
  private long bytes;

  EarlyNotices(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** False if the limit was passed before, so that any one notice fits. */
  boolean add(SubscriptionNotice notice) {
    if (bytes > maxBytes) {
      return false;
    }
    byId.computeIfAbsent(notice.subscription(), id -> new ArrayList<>()).add(notice);
    bytes += notice.footprint();
    return true;
  }

  /** Removes and returns those with this id, in the order in which they came. */
  List<SubscriptionNotice> take(Id id) {
    List<SubscriptionNotice> notices = byId.remove(id);
    if (notices == null) {
      return List.of();
    }
    notices.forEach(notice -> bytes -= notice.footprint());
    return notices;
  }

  void clear() {
    byId.clear();
    bytes = 0;
  }
}
