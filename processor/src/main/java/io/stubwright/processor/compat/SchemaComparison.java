package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists where a reader does not take all that a writer may send, through recursive schemas. */
final class SchemaComparison {
  /** Two shapes under one name by which their breaks can be accepted. */
  private record Visit(Shape writer, Shape reader, @Nullable String type, String member) {}

  private final ShapeComparison comparison;
  private final Verdicts verdicts;
  private final Set<Visit> visited = new HashSet<>();
  private final Map<List<Shape>, Long> distances = new HashMap<>();

  /** A stack, since a chain of named types can be longer than the thread's own. */
  private final Deque<Difference> waiting = new ArrayDeque<>();

  private SchemaComparison(Direction direction) {
    this.comparison = new ShapeComparison(direction);
    this.verdicts = new Verdicts(comparison);
  }

  static List<Break> breaks(Direction direction, Schema before, Schema after, Place place) {
    try {
      SchemaComparison schemas = new SchemaComparison(direction);
      return direction == Direction.INPUT
          ? schemas.run(before, after, place)
          : schemas.run(after, before, place);
    } catch (TooComplex tooComplex) {
      return Definitions.areSame(before, after)
          ? List.of()
          : List.of(new Break(place, "has changed, and has too many combinations to be compared"));
    }
  }

  private List<Break> run(Schema writer, Schema reader, Place place) {
    List<Break> breaks = new ArrayList<>();
    push(comparison.start(writer, reader, place));
    while (!waiting.isEmpty()) {
      Difference next = waiting.pop();
      if (next instanceof Difference.Broken broken) {
        breaks.add(broken.change());
      } else if (next instanceof Difference.Choice choice && !verdicts.passes(choice)) {
        explain(choice.sent(), closest(choice), choice.place());
      }
    }
    return breaks;
  }

  private void explain(Shape writer, Shape reader, Place use) {
    Place place = comparison.placeOf(writer, reader, use);
    if (visited.add(new Visit(writer, reader, place.oldType(), place.member()))) {
      push(comparison.inside(writer, reader, use));
    }
    push(comparison.own(writer, reader, use));
  }

  /** The candidate that the sent shape most likely is a new version of. */
  private Shape closest(Difference.Choice choice) {
    Shape sent = choice.sent();
    return Collections.min(
        choice.candidates(),
        Comparator.comparingLong((Shape candidate) -> distance(sent, candidate))
            .thenComparing(candidate -> !Objects.equals(candidate.key(), sent.key())));
  }

  /** A difference in the shapes themselves weighs more than one further down. */
  private long distance(Shape writer, Shape reader) {
    return distances.computeIfAbsent(
        List.of(writer, reader),
        unused ->
            comparison.all(writer, reader).stream()
                .filter(finding -> !verdicts.passes(finding))
                .mapToLong(finding -> finding instanceof Difference.Broken ? 2 : 1)
                .sum());
  }

  private void push(List<Difference> findings) {
    for (int i = findings.size() - 1; i >= 0; i--) {
      waiting.push(findings.get(i));
    }
  }
}
