package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Gathers what is found at one level of two schemas, in order. */
final class Differences {
  private final Direction direction;
  private final Map<Schema, List<Shape>> shapes;
  private final List<Difference> found = new ArrayList<>();

  /** Takes the shapes of the schemas that have been met so far, and adds to them. */
  Differences(Direction direction, Map<Schema, List<Shape>> shapes) {
    this.direction = direction;
    this.shapes = shapes;
  }

  List<Difference> all() {
    return found;
  }

  void report(Place place, String what) {
    found.add(new Difference.Broken(new Break(place, what)));
  }

  /** Finds for each shape of the writer those of the reader that have its type and tags. */
  void match(Schema writer, Schema reader, Place place) {
    if (reader.isAnything()) {
      return;
    }
    List<Shape> taken = shapes.computeIfAbsent(reader, Alternatives::of);
    List<Shape.Type> refused = new ArrayList<>();
    List<Shape> written = shapes.computeIfAbsent(writer, Alternatives::of);
    ArmMoves moves = new ArmMoves(direction, written, taken);
    for (Shape sent : withoutCoveredIntegers(written, taken)) {
      List<Shape> ofType = taken.stream().filter(shape -> shape.type() == sent.type()).toList();
      List<Shape> ofTag = withTagOf(sent, ofType);
      String move = moves.of(sent).orElse(null);
      if (move != null) {
        report(place, move);
      } else if (ofType.isEmpty()) {
        refused.add(sent.type());
      } else if (ofTag.isEmpty()) {
        lostVariant(sent, ofType.get(0), place);
      } else {
        // The reader may take each of the listed values in another of its alternatives.
        List<Shape> parts = ofTag.size() == 1 ? List.of(sent) : sent.byValue();
        List<Shape> candidates = withoutCatchAlls(sent, ofTag);
        parts.forEach(part -> found.add(new Difference.Choice(part, candidates, place)));
      }
    }
    if (!refused.isEmpty()) {
      String types =
          refused.stream().distinct().map(t -> t.words).collect(Collectors.joining(", "));
      report(place, direction.excess(types));
    }
  }

  /** An old reader takes a variant that it does not know for its default one, if it has one. */
  private List<Shape> withTagOf(Shape sent, List<Shape> taken) {
    List<Shape> alike = taken.stream().filter(shape -> tagsAgree(sent, shape)).toList();
    return alike.isEmpty() && direction == Direction.OUTPUT
        ? taken.stream().filter(Shape::isDefaultVariant).toList()
        : alike;
  }

  /** Where both sides have all numbers, integers would only repeat what is said of those. */
  private static List<Shape> withoutCoveredIntegers(List<Shape> sent, List<Shape> taken) {
    return sent.stream()
        .filter(
            shape ->
                !(shape.isIntegersOfNumbers(sent)
                    && taken.stream().anyMatch(other -> other.isIntegersOfNumbers(taken))))
        .toList();
  }

  /**
   * An old reader may have an alternative with few members, which takes nearly any result. It must
   * not hide a change in the members that the alternative of the same name reads too.
   */
  private List<Shape> withoutCatchAlls(Shape sent, List<Shape> candidates) {
    if (direction == Direction.INPUT
        || sent.type() != Shape.Type.OBJECT
        || candidates.size() == 1) {
      return candidates;
    }
    Set<String> most =
        candidates.stream()
            .filter(candidate -> Objects.equals(candidate.key(), sent.key()))
            .map(namesake -> commonMembers(sent, namesake))
            .max(Comparator.comparingInt(Set::size))
            .orElse(Set.of());
    return candidates.stream()
        .filter(candidate -> !isProperPart(commonMembers(sent, candidate), most))
        .toList();
  }

  private static Set<String> commonMembers(Shape one, Shape other) {
    Set<String> names = new HashSet<>(one.members().keySet());
    names.retainAll(other.members().keySet());
    return names;
  }

  private static boolean isProperPart(Set<String> part, Set<String> whole) {
    return part.size() < whole.size() && whole.containsAll(part);
  }

  private static boolean tagsAgree(Shape sent, Shape taken) {
    Map<String, JsonNode> wanted = taken.tags();
    return sent.tags().entrySet().stream()
        .allMatch(tag -> tag.getValue().equals(wanted.getOrDefault(tag.getKey(), tag.getValue())));
  }

  /** A new variant is shown at its class, and a lost one where its hierarchy is used. */
  private void lostVariant(Shape sent, Shape other, Place place) {
    String key = sent.key();
    String tag =
        sent.tags().values().stream().map(JsonNode::toString).collect(Collectors.joining(", "));
    if (direction == Direction.OUTPUT && key != null && !key.equals(other.key())) {
      report(place.inType(key, key), "is a new variant, " + tag + ", that old readers refuse");
    } else {
      report(place, direction.excess("the variant " + tag));
    }
  }
}
