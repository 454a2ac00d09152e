package io.stubwright.internal.topic;

import java.util.HashSet;
import java.util.Set;

/**
 * Changes the set of a pattern's subscribers. Most patterns have one subscriber, and {@code Set.of}
 * holds one in a sixth of a hash set's memory. Only a set of two or more is mutable.
 */
final class Subscribers {
  private Subscribers() {}

  static <S> Set<S> with(Set<S> subscribers, S added) {
    if (subscribers.isEmpty() || (subscribers.size() == 1 && subscribers.contains(added))) {
      return Set.of(added);
    }
    Set<S> more = subscribers.size() == 1 ? new HashSet<>(subscribers) : subscribers;
    more.add(added);
    return more;
  }

  static <S> Set<S> without(Set<S> subscribers, S removed) {
    if (!subscribers.contains(removed)) {
      return subscribers;
    }
    if (subscribers.size() == 1) {
      return Set.of();
    }
    subscribers.remove(removed);
    return subscribers.size() == 1 ? Set.copyOf(subscribers) : subscribers;
  }
}
