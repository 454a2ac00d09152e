package io.stubwright.internal.topic;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds who subscribes to a topic. Plain names are in a table, and patterns with wildcards share a
 * trie. Peers choose the patterns, so all keys are strings or integers, which a hash map keeps in a
 * tree when their hash codes are equal. Thread-safe.
 */
public final class TopicIndex<S> {
  private final Map<String, Set<S>> byName = new HashMap<>();
  private final PatternTrie<S> byPattern = new PatternTrie<>();

  /** Throws {@link IllegalArgumentException} if this is no pattern. */
  public synchronized void add(String pattern, S subscriber) {
    Glob.check(pattern);
    if (Glob.hasWildcards(pattern)) {
      byPattern.add(pattern, subscriber);
    } else {
      byName.put(pattern, Subscribers.with(subscribersOf(pattern), subscriber));
    }
  }

  /** Undoes {@link #add}. */
  public synchronized void remove(String pattern, S subscriber) {
    if (Glob.hasWildcards(pattern)) {
      byPattern.remove(pattern, subscriber);
      return;
    }
    Set<S> rest = Subscribers.without(subscribersOf(pattern), subscriber);
    if (rest.isEmpty()) {
      byName.remove(pattern);
    } else {
      byName.put(pattern, rest);
    }
  }

  /** Each subscriber once, however many of its patterns match. */
  public synchronized Set<S> match(String topic) {
    Set<S> found = new LinkedHashSet<>(subscribersOf(topic));
    if (!byPattern.isEmpty()) {
      byPattern.match(topic, found);
    }
    return found;
  }

  synchronized boolean isEmpty() {
    return byName.isEmpty() && byPattern.isEmpty();
  }

  private Set<S> subscribersOf(String name) {
    return byName.getOrDefault(name, Set.of());
  }
}
