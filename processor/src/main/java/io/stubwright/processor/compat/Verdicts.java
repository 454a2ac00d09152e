package io.stubwright.processor.compat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Decides whether a reader's shape takes all of a writer's, at any depth.
 *
 * <p>A pair is taken to fit until a break is found in it, which is the right answer for recursive
 * types. Each choice below a pair rests on one candidate, and moves to the next when that one
 * fails. So each pair is looked at once, and each candidate of a choice is tried at most once.
 */
final class Verdicts {
  /** Bounds time and memory where {@code allOf} keeps making new combinations. */
  private static final int MOST_PAIRS = 200_000;

  private static final class Pair {
    final Shape writer;
    final Shape reader;
    final List<OpenChoice> restingOnIt = new ArrayList<>();
    boolean broken;

    Pair(Shape writer, Shape reader) {
      this.writer = writer;
      this.reader = reader;
    }
  }

  /** A choice below a pair, with the candidates that have not been tried. */
  private record OpenChoice(Pair owner, Shape sent, Iterator<Shape> untried) {}

  private final ShapeComparison comparison;
  private final Map<List<Shape>, Pair> pairs = new HashMap<>();
  private final Deque<Pair> unexamined = new ArrayDeque<>();
  private final Deque<OpenChoice> unsettled = new ArrayDeque<>();

  Verdicts(ShapeComparison comparison) {
    this.comparison = comparison;
  }

  /**
   * Whether the finding is a choice of which some candidate takes all that is sent.
   *
   * @throws TooComplex if too many pairs would have to be compared
   */
  boolean passes(Difference finding) {
    return finding instanceof Difference.Choice choice
        && choice.candidates().stream().anyMatch(candidate -> fits(choice.sent(), candidate));
  }

  private boolean fits(Shape writer, Shape reader) {
    Pair pair = pair(writer, reader);
    while (!unsettled.isEmpty() || !unexamined.isEmpty()) {
      if (unsettled.isEmpty()) {
        examine(unexamined.remove());
      } else {
        settle(unsettled.remove());
      }
    }
    return !pair.broken;
  }

  private Pair pair(Shape writer, Shape reader) {
    if (pairs.size() > MOST_PAIRS) {
      throw new TooComplex();
    }
    return pairs.computeIfAbsent(
        List.of(writer, reader),
        unused -> {
          Pair pair = new Pair(writer, reader);
          unexamined.add(pair);
          return pair;
        });
  }

  private void examine(Pair pair) {
    for (Difference finding : comparison.all(pair.writer, pair.reader)) {
      if (finding instanceof Difference.Choice choice) {
        unsettled.add(new OpenChoice(pair, choice.sent(), choice.candidates().iterator()));
      } else {
        fail(pair);
      }
    }
  }

  private void settle(OpenChoice choice) {
    while (!choice.owner().broken && choice.untried().hasNext()) {
      Pair candidate = pair(choice.sent(), choice.untried().next());
      if (!candidate.broken) {
        candidate.restingOnIt.add(choice);
        return;
      }
    }
    fail(choice.owner());
  }

  private void fail(Pair pair) {
    pair.broken = true;
    unsettled.addAll(pair.restingOnIt);
    pair.restingOnIt.clear();
  }
}
