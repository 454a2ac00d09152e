package io.stubwright.internal.topic;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Patterns that share their common beginnings. A node holds a whole run of steps as text, so a
 * pattern adds at most two nodes however long it is.
 *
 * <p>A match carries all the positions in the topic that the steps so far can reach. So it visits a
 * node at most once, never backtracks, and meets only the patterns that still fit. For one thread.
 */
final class PatternTrie<S> {
  private final Node<S> root = new Node<>("");

  void add(String pattern, S subscriber) {
    Node<S> node = root;
    int at = 0;
    while (at < pattern.length()) {
      Node<S> child = node.child(pattern, at);
      if (child == null) {
        child = new Node<>(pattern.substring(at));
        node.put(child);
      }
      int shared = sharedLength(child.steps, pattern, at);
      if (shared < child.steps.length()) {
        Node<S> fork = new Node<>(child.steps.substring(0, shared));
        child.steps = child.steps.substring(shared);
        fork.put(child);
        node.put(fork);
        child = fork;
      }
      node = child;
      at += shared;
    }
    node.subscribers = Subscribers.with(node.subscribers, subscriber);
  }

  void remove(String pattern, S subscriber) {
    remove(root, pattern, 0, subscriber);
  }

  private void remove(Node<S> node, String pattern, int at, S subscriber) {
    if (at == pattern.length()) {
      node.subscribers = Subscribers.without(node.subscribers, subscriber);
      return;
    }
    Node<S> child = node.child(pattern, at);
    if (child == null || !pattern.startsWith(child.steps, at)) {
      return;
    }
    remove(child, pattern, at + child.steps.length(), subscriber);
    if (child.subscribers.isEmpty() && child.childCount() == 0) {
      node.drop(child);
    } else if (child.subscribers.isEmpty() && child.childCount() == 1) {
      Node<S> only = child.anyChild();
      only.steps = child.steps + only.steps;
      node.put(only);
    }
  }

  /** Adds the subscribers of the patterns that match the topic to {@code found}. */
  void match(String topic, Set<S> found) {
    BitSet start = new BitSet();
    start.set(0);
    match(root, topic.codePoints().toArray(), start, found);
  }

  private void match(Node<S> node, int[] topic, BitSet before, Set<S> found) {
    BitSet positions = advance(node.steps, topic, before);
    if (positions.isEmpty()) {
      return;
    }
    if (positions.get(topic.length)) {
      found.addAll(node.subscribers);
    }
    for (Node<S> child : node.byWildcard.values()) {
      match(child, topic, positions, found);
    }
    if (node.byCharacter.isEmpty()) {
      return;
    }
    Set<Node<S>> visited = new HashSet<>();
    for (int at = positions.nextSetBit(0);
        at >= 0 && at < topic.length;
        at = positions.nextSetBit(at + 1)) {
      Node<S> child = node.byCharacter.get(topic[at]);
      if (child != null && visited.add(child)) {
        match(child, topic, positions, found);
      }
    }
  }

  boolean isEmpty() {
    return root.childCount() == 0;
  }

  /** The positions in the topic at which these steps can end, if they start at one of those. */
  private static BitSet advance(String steps, int[] topic, BitSet starts) {
    BitSet positions = (BitSet) starts.clone();
    int step = 0;
    while (step < steps.length() && !positions.isEmpty()) {
      int end = Glob.endOfStep(steps, step);
      if (steps.charAt(step) == '*') {
        positions.set(positions.nextSetBit(0), topic.length + 1);
      } else {
        // From the back, so that a position which has moved on is not met again.
        for (int at = positions.length() - 1; at >= 0; at = positions.previousSetBit(at - 1)) {
          if (at < topic.length && Glob.accepts(steps, step, end, topic[at])) {
            positions.set(at + 1);
          }
          positions.clear(at);
        }
      }
      step = end;
    }
    return positions;
  }

  /** The length of the whole steps with which both {@code steps} and the pattern's rest begin. */
  private static int sharedLength(String steps, String pattern, int from) {
    int shared = 0;
    while (shared < steps.length() && from + shared < pattern.length()) {
      int end = Glob.endOfStep(steps, shared);
      if (Glob.endOfStep(pattern, from + shared) != from + end
          || !steps.regionMatches(shared, pattern, from + shared, end - shared)) {
        break;
      }
      shared = end;
    }
    return shared;
  }

  /** Children are keyed by their first step. A leaf shares the empty maps, to stay small. */
  private static final class Node<S> {
    String steps;
    Set<S> subscribers = Set.of();
    Map<Integer, Node<S>> byCharacter = Map.of();
    Map<String, Node<S>> byWildcard = Map.of();

    Node(String steps) {
      this.steps = steps;
    }

    @Nullable Node<S> child(String pattern, int at) {
      return Glob.startsWildcard(pattern.charAt(at))
          ? byWildcard.get(stepAt(pattern, at))
          : byCharacter.get(pattern.codePointAt(at));
    }

    /** Takes the place of a child with the same first step. */
    void put(Node<S> child) {
      if (Glob.startsWildcard(child.steps.charAt(0))) {
        byWildcard = byWildcard.isEmpty() ? new HashMap<>(4) : byWildcard;
        byWildcard.put(stepAt(child.steps, 0), child);
      } else {
        byCharacter = byCharacter.isEmpty() ? new HashMap<>(4) : byCharacter;
        byCharacter.put(child.steps.codePointAt(0), child);
      }
    }

    void drop(Node<S> child) {
      if (Glob.startsWildcard(child.steps.charAt(0))) {
        byWildcard.remove(stepAt(child.steps, 0));
      } else {
        byCharacter.remove(child.steps.codePointAt(0));
      }
    }

    int childCount() {
      return byCharacter.size() + byWildcard.size();
    }

    Node<S> anyChild() {
      return (byCharacter.isEmpty() ? byWildcard : byCharacter).values().iterator().next();
    }

    private static String stepAt(String pattern, int at) {
      return pattern.substring(at, Glob.endOfStep(pattern, at));
    }
  }
}
