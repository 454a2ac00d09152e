package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Compares a writer's shape with a reader's of the same type, one level deep. */
final class ShapeComparison {
  private final Direction direction;
  private final Map<Schema, List<Shape>> shapes = new HashMap<>();

  ShapeComparison(Direction direction) {
    this.direction = direction;
  }

  /** What there is to find at the top of two schemas. */
  List<Difference> start(Schema writer, Schema reader, Place place) {
    Differences findings = new Differences(direction, shapes);
    findings.match(writer, reader, place);
    return findings.all();
  }

  /** Both {@link #own} and {@link #inside}, for a caller that does not ask where. */
  List<Difference> all(Shape writer, Shape reader) {
    Place nowhere = Place.of("", "");
    return Stream.concat(
            own(writer, reader, nowhere).stream(), inside(writer, reader, nowhere).stream())
        .toList();
  }

  /** The breaks in the constraints and listed values of the shapes themselves. */
  List<Difference> own(Shape writer, Shape reader, Place use) {
    Differences findings = new Differences(direction, shapes);
    // Constraints are as a rule written where a type is used, and not on it.
    Constraints.unmet(writer, reader).forEach(rule -> findings.report(use, direction.unmet(rule)));
    values(writer, reader, placeOfValues(writer, reader, use), findings);
    return findings.all();
  }

  /** What there is to find in their items or members. */
  List<Difference> inside(Shape writer, Shape reader, Place use) {
    Differences findings = new Differences(direction, shapes);
    Place place = placeOf(writer, reader, use);
    if (writer.type() == Shape.Type.ARRAY) {
      items(writer, reader, place, findings);
    } else if (writer.type() == Shape.Type.OBJECT) {
      new ObjectComparison(direction, writer, reader, place, findings).run();
    }
    return findings.all();
  }

  /** The named type, if both shapes have one, and else the place where they are used. */
  Place placeOf(Shape writer, Shape reader, Place use) {
    String before = (direction == Direction.INPUT ? writer : reader).key();
    String after = (direction == Direction.INPUT ? reader : writer).key();
    return before == null || after == null ? use : use.inType(after, before);
  }

  /** Two classes that are each one constant are two arms, and not one class with a new name. */
  private Place placeOfValues(Shape writer, Shape reader, Place use) {
    String key = writer.key();
    if (key == null || key.equals(reader.key()) || writer.get("const").isEmpty()) {
      return placeOf(writer, reader, use);
    }
    return direction == Direction.OUTPUT ? use.inType(key, key) : use;
  }

  private void values(Shape writer, Shape reader, Place place, Differences findings) {
    Optional<List<JsonNode>> taken = reader.values();
    boolean readsUnknown = direction == Direction.OUTPUT && !reader.get("x-enum-default").isEmpty();
    if (taken.isEmpty() || readsUnknown || writer.type() == Shape.Type.NULL) {
      return;
    }
    Optional<List<JsonNode>> sent = writer.values();
    if (sent.isEmpty()) {
      if (!reader.onlyListsValuesOf(writer)) {
        findings.report(place, direction.unmet("one of " + taken.get()));
      }
      return;
    }
    for (JsonNode value : sent.get()) {
      if (taken.get().stream().noneMatch(known -> Definitions.areSameValue(known, value))) {
        findings.report(
            place.member(value.isString() ? value.stringValue() : value.toString()),
            direction == Direction.INPUT
                ? "is a value that was removed or renamed"
                : "is a new value that old readers refuse");
      }
    }
  }

  /** Each position of a tuple, and then all the items after it. */
  private static void items(Shape writer, Shape reader, Place place, Differences findings) {
    int fixed = Math.max(writer.tupleSize(), reader.tupleSize());
    for (int i = 0; i <= fixed && writer.mayHaveItem(i); i++) {
      findings.match(writer.item(i), reader.item(i), place.then(i < fixed ? "[" + i + "]" : "[]"));
    }
  }
}
