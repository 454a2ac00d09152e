package io.stubwright.internal.topic;

import io.stubwright.internal.topic.Glob.AnyRun;
import io.stubwright.internal.topic.Glob.Literal;
import io.stubwright.internal.topic.Glob.OneOf;
import io.stubwright.internal.topic.Glob.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds who subscribes to a topic. All patterns share one trie, which is run as an automaton: a
 * topic is read once, with no backtracking, and meets only the patterns that still fit it.
 * Thread-safe.
 */
public final class TopicIndex<S> {
  private static final Step ANY_RUN = new AnyRun();

  private final Node<S> root = new Node<>(false);

  /** Throws {@link IllegalArgumentException} if this is no pattern. */
  public synchronized void add(String pattern, S subscriber) {
    Node<S> node = root;
    for (Step step : Glob.parse(pattern)) {
      Node<S> next = node.children.get(step);
      if (next == null) {
        next = new Node<>(step instanceof AnyRun);
        node.children.put(step, next);
        if (step instanceof OneOf set) {
          node.sets.add(set);
        }
      }
      node = next;
    }
    // Counted, because two spellings of a pattern, such as * and **, end at the same node.
    node.subscribers.merge(subscriber, 1, Integer::sum);
  }

  /** Undoes one {@link #add}. */
  public synchronized void remove(String pattern, S subscriber) {
    remove(root, Glob.parse(pattern), subscriber);
  }

  private void remove(Node<S> node, List<Step> steps, S subscriber) {
    if (steps.isEmpty()) {
      node.subscribers.computeIfPresent(subscriber, (key, count) -> count == 1 ? null : count - 1);
      return;
    }
    Step step = steps.get(0);
    Node<S> child = node.children.get(step);
    if (child != null) {
      remove(child, steps.subList(1, steps.size()), subscriber);
      if (child.subscribers.isEmpty() && child.children.isEmpty()) {
        node.children.remove(step);
        if (step instanceof OneOf set) {
          node.sets.remove(set);
        }
      }
    }
  }

  /** Each subscriber once, however many of its patterns match. */
  public synchronized Set<S> match(String topic) {
    Set<Node<S>> active = new HashSet<>();
    enter(root, active);
    for (int at = 0; at < topic.length() && !active.isEmpty(); ) {
      int codePoint = topic.codePointAt(at);
      at += Character.charCount(codePoint);
      active = advance(active, codePoint);
    }
    Set<S> found = new LinkedHashSet<>();
    for (Node<S> node : active) {
      found.addAll(node.subscribers.keySet());
    }
    return found;
  }

  synchronized boolean isEmpty() {
    return root.children.isEmpty();
  }

  private Set<Node<S>> advance(Set<Node<S>> active, int codePoint) {
    Set<Node<S>> next = new HashSet<>();
    Step literal = new Literal(codePoint);
    for (Node<S> node : active) {
      if (node.loops) {
        next.add(node);
      }
      follow(node, literal, next);
      for (OneOf set : node.sets) {
        if (set.accepts(codePoint)) {
          follow(node, set, next);
        }
      }
    }
    return next;
  }

  private void follow(Node<S> node, Step step, Set<Node<S>> into) {
    Node<S> child = node.children.get(step);
    if (child != null) {
      enter(child, into);
    }
  }

  private void enter(Node<S> node, Set<Node<S>> into) {
    into.add(node);
    follow(node, ANY_RUN, into);
  }

  private static final class Node<S> {
    final boolean loops;
    final Map<Step, Node<S>> children = new HashMap<>(2);
    final List<OneOf> sets = new ArrayList<>();
    final Map<S, Integer> subscribers = new HashMap<>(2);

    Node(boolean loops) {
      this.loops = loops;
    }
  }
}
