package io.stubwright;

import io.stubwright.internal.auth.Rules;
import java.util.List;

/**
 * A test of a session, for {@link RpcRequires} and for filtered topics. The built-in rules read an
 * attribute of the session or, where the session has none of that name, of its principal.
 *
 * <p>A rule runs on many threads at once. One that filters a topic runs on the publisher's thread
 * and must not block. One that throws refuses.
 */
@FunctionalInterface
public interface Rule {
  /** Whether the session passes. */
  boolean test(RpcSession session);

  /** The attribute is {@code true}. */
  static Rule is(String attribute) {
    return equalTo(attribute, true);
  }

  /** The attribute is set, to anything. */
  static Rule has(String attribute) {
    return new Rules.Present(attribute);
  }

  /** The attribute is a collection with this element, as {@link #equalTo} compares. */
  static Rule has(String attribute, Object element) {
    return new Rules.Contains(attribute, Rules.canonical(element));
  }

  /**
   * The attribute has this value. Numbers compare by value whatever their class, and enums and
   * UUIDs compare as their text.
   */
  static Rule equalTo(String attribute, Object value) {
    return new Rules.EqualTo(attribute, Rules.canonical(value));
  }

  /** At least one of the rules passes. */
  static Rule any(Rule... rules) {
    return new Rules.Any(List.of(rules));
  }

  /** All of the rules pass; there must be at least one. */
  static Rule all(Rule... rules) {
    if (rules.length == 0) {
      throw new IllegalArgumentException("Rule.all() with no rules would admit everyone");
    }
    return new Rules.All(List.of(rules));
  }

  /** The rule does not pass. */
  static Rule not(Rule rule) {
    return new Rules.Not(rule);
  }
}
