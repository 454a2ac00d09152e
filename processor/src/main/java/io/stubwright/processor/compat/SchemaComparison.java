package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Finds where a reader does not take all that a writer may send, through recursive schemas. */
final class SchemaComparison {
  private final Direction direction;

  /** Pairs of named shapes. One that is met again is being judged further up, or was judged. */
  private final Set<List<Shape>> met;

  private final List<Break> breaks = new ArrayList<>();

  private SchemaComparison(Direction direction, Set<List<Shape>> met) {
    this.direction = direction;
    this.met = new HashSet<>(met);
  }

  static List<Break> breaks(Direction direction, Schema before, Schema after, Place place) {
    SchemaComparison comparison = new SchemaComparison(direction, Set.of());
    if (direction == Direction.INPUT) {
      comparison.schemas(before, after, place);
    } else {
      comparison.schemas(after, before, place);
    }
    return comparison.breaks;
  }

  private void schemas(Schema writer, Schema reader, Place place) {
    if (reader.isAnything()) {
      return;
    }
    List<Shape> taken = reader.shapes();
    List<Shape.Type> refused = new ArrayList<>();
    for (Shape sent : withoutCoveredIntegers(writer.shapes(), taken)) {
      List<Shape> ofType = taken.stream().filter(shape -> shape.type() == sent.type()).toList();
      List<Shape> ofTag = ofType.stream().filter(shape -> tagsAgree(sent, shape)).toList();
      if (ofType.isEmpty()) {
        refused.add(sent.type());
      } else if (ofTag.isEmpty()) {
        lostVariant(sent, ofType.get(0), place);
      } else if (ofTag.size() == 1) {
        shapes(sent, ofTag.get(0), place);
      } else {
        closestOf(sent, ofTag, place);
      }
    }
    if (!refused.isEmpty()) {
      String types =
          refused.stream().distinct().map(t -> t.words).collect(Collectors.joining(", "));
      report(place, direction.excess(types));
    }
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

  private void closestOf(Shape sent, List<Shape> candidates, Place place) {
    List<SchemaComparison> trials = new ArrayList<>();
    for (Shape candidate : candidates) {
      SchemaComparison trial = new SchemaComparison(direction, met);
      trial.shapes(sent, candidate, place);
      trials.add(trial);
    }
    trials.sort(Comparator.comparingInt(trial -> trial.breaks.size()));
    breaks.addAll(trials.get(0).breaks);
    met.addAll(trials.get(0).met);
  }

  private void shapes(Shape writer, Shape reader, Place use) {
    Place place = placeOf(writer, reader, use);
    // Constraints are as a rule written where a type is used, and not on it.
    Constraints.unmet(writer, reader).forEach(rule -> report(use, direction.unmet(rule)));
    values(writer, reader, place);
    if ((writer.key() != null || reader.key() != null) && !met.add(List.of(writer, reader))) {
      return;
    }
    if (writer.type() == Shape.Type.ARRAY) {
      schemas(writer.schema("items"), reader.schema("items"), place.then("[]"));
    } else if (writer.type() == Shape.Type.OBJECT) {
      sentMembers(writer, reader, place);
      takenMembers(writer, reader, place);
      otherMembers(writer, reader, place);
    }
  }

  private Place placeOf(Shape writer, Shape reader, Place use) {
    String before = (direction == Direction.INPUT ? writer : reader).key();
    String after = (direction == Direction.INPUT ? reader : writer).key();
    return before == null || after == null ? use : use.inType(after, before);
  }

  private void values(Shape writer, Shape reader, Place place) {
    Optional<List<JsonNode>> taken = reader.values();
    boolean readsUnknown = direction == Direction.OUTPUT && !reader.get("x-enum-default").isEmpty();
    if (taken.isEmpty() || readsUnknown || writer.type() == Shape.Type.NULL) {
      return;
    }
    Optional<List<JsonNode>> sent = writer.values();
    if (sent.isEmpty()) {
      report(place, direction.unmet("one of " + taken.get()));
      return;
    }
    for (JsonNode value : sent.get()) {
      if (!taken.get().contains(value)) {
        report(
            place.member(value.isString() ? value.stringValue() : value.toString()),
            direction == Direction.INPUT
                ? "is a value that was removed or renamed"
                : "is a new value that old readers refuse");
      }
    }
  }

  private void sentMembers(Shape writer, Shape reader, Place place) {
    Map<String, Schema> taken = live(reader);
    live(writer)
        .forEach(
            (name, sent) -> {
              String match = nameIn(taken, name);
              Schema wanted = taken.get(match);
              if (wanted != null) {
                schemas(sent, wanted, place.member(name));
              } else if (reader.isMap()) {
                schemas(sent, reader.schema("additionalProperties"), place.member(name));
              } else if (direction == Direction.INPUT && !writer.tags().containsKey(name)) {
                // Skipped in silence, which is worse for the caller than a refusal.
                report(place.member(name), "was removed or renamed");
              } else if (reader.isClosed()) {
                report(place.member(name), "is a member that the reader refuses");
              }
            });
  }

  private void takenMembers(Shape writer, Shape reader, Place place) {
    Map<String, Schema> sent = live(writer);
    Map<String, Schema> taken = live(reader);
    for (String name : taken.keySet()) {
      List<String> sources =
          sent.keySet().stream().filter(other -> nameIn(taken, other).equals(name)).toList();
      if (sources.isEmpty() && direction == Direction.OUTPUT) {
        report(place.member(name), "was removed or renamed");
      } else if (sources.isEmpty() && reader.requires(name)) {
        report(place.member(name), "is a new required member");
      } else if (reader.requires(name) && sources.stream().noneMatch(s -> isSent(writer, s))) {
        report(
            place.member(name),
            direction == Direction.INPUT ? "is now required" : "may now be absent");
      }
    }
  }

  /** A server also writes the members that have a default. */
  private boolean isSent(Shape writer, String name) {
    Schema member = writer.members().get(name);
    return writer.requires(name)
        || (direction == Direction.OUTPUT && member != null && member.hasDefault());
  }

  private void otherMembers(Shape writer, Shape reader, Place place) {
    if (writer.isMap() && reader.isMap()) {
      schemas(keys(writer), keys(reader), place.then("[key]"));
      schemas(
          writer.schema("additionalProperties"),
          reader.schema("additionalProperties"),
          place.then("[]"));
    } else if (writer.isMap()) {
      report(place, direction.excess("an object with any members"));
    }
  }

  private static Schema keys(Shape map) {
    return map.schema("propertyNames").ofStrings();
  }

  /** The members that travel this way: a computed one is only ever written by the server. */
  private Map<String, Schema> live(Shape shape) {
    Map<String, Schema> members = shape.members();
    if (direction == Direction.INPUT) {
      members.values().removeIf(member -> member.isMarked("readOnly"));
    }
    return members;
  }

  /** Aliases count for a server only, since consumers in other languages do not know of them. */
  private String nameIn(Map<String, Schema> taken, String sent) {
    return taken.containsKey(sent) || direction == Direction.OUTPUT
        ? sent
        : taken.entrySet().stream()
            .filter(member -> member.getValue().hasAlias(sent))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(sent);
  }

  private void report(Place place, String what) {
    breaks.add(new Break(place, what));
  }
}
