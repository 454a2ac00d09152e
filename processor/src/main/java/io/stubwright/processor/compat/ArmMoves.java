package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the values that a union with no tag still reads, but as another arm than they were sent as.
 * Arms are known by the names of their schemas, which are listed in the order that they are tried.
 */
final class ArmMoves {
  /** As deep as a reader looks to choose an arm. */
  private static final int DEEPEST = 4;

  private final Direction direction;
  private final List<Shape> written;
  private final List<Shape> taken;
  private final boolean hasArms;

  /** The writer's name for each of the reader's arms that has only been renamed. */
  private final Map<String, String> renamed = new HashMap<>();

  ArmMoves(Direction direction, List<Shape> written, List<Shape> taken) {
    this.direction = direction;
    this.written = written;
    this.taken = taken;
    this.hasArms = hasArms(written) || hasArms(taken);
    if (hasArms) {
      findRenamed();
    }
  }

  private void findRenamed() {
    Map<String, List<Shape>> lost = onlyIn(written, taken);
    onlyIn(taken, written)
        .forEach(
            (name, gained) ->
                lost.entrySet().stream()
                    .filter(old -> !renamed.containsValue(old.getKey()))
                    .filter(old -> old.getValue().size() == gained.size())
                    .filter(
                        old ->
                            IntStream.range(0, gained.size())
                                .allMatch(i -> looksAlike(old.getValue().get(i), gained.get(i))))
                    .findFirst()
                    .ifPresent(old -> renamed.put(name, old.getKey())));
  }

  /** The shapes of each name that the others lack. */
  private Map<String, List<Shape>> onlyIn(List<Shape> some, List<Shape> others) {
    Map<String, List<Shape>> byName = new LinkedHashMap<>();
    for (Shape one : some) {
      String name = one.key();
      if (name != null && named(others, one).findAny().isEmpty()) {
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(one);
      }
    }
    return byName;
  }

  private static boolean looksAlike(Shape one, Shape other) {
    return one.type() == other.type()
        && one.values().map(Set::copyOf).equals(other.values().map(Set::copyOf))
        && one.get("pattern").equals(other.get("pattern"))
        && one.members().keySet().equals(other.members().keySet())
        && mayTake(one, other, DEEPEST);
  }

  private boolean isSameArm(Shape one, Shape other) {
    return Objects.equals(
        renamed.getOrDefault(one.key(), one.key()), renamed.getOrDefault(other.key(), other.key()));
  }

  /** Says which other arm may take the values of this one, if none did before. */
  Optional<String> of(Shape sent) {
    if (sent.key() == null || !hasArms) {
      return Optional.empty();
    }
    return rivals(sent)
        .filter(rival -> rival.key() != null && mayTake(rival, sent, DEEPEST))
        .findFirst()
        .map(rival -> "may now be read as " + rival.key() + " where it is sent as " + sent.key());
  }

  private Stream<Shape> rivals(Shape sent) {
    if (named(taken, sent).findAny().isPresent()) {
      return before(taken, sent)
          .filter(rival -> !givesWay(rival, sent) && !tookBefore(rival, sent));
    }
    // If the reader has a name that the writer lacks too, the arm may only have been renamed.
    List<Shape> takers = taken.stream().filter(one -> mayTake(one, sent, DEEPEST)).toList();
    return takers.stream().allMatch(one -> named(written, one).findAny().isPresent())
        ? takers.stream()
        : Stream.empty();
  }

  /** An object goes to the arm that declares all its members, wherever that is listed. */
  private boolean givesWay(Shape rival, Shape sent) {
    return named(taken, sent)
        .flatMap(own -> own.members().keySet().stream())
        .anyMatch(
            name -> sent.requires(name) && !rival.isMap() && !rival.members().containsKey(name));
  }

  private boolean tookBefore(Shape rival, Shape sent) {
    List<Shape> old = direction == Direction.INPUT ? written : taken;
    List<Shape> earlier = before(old, sent).toList();
    return named(earlier, rival)
        .anyMatch(one -> named(old, sent).anyMatch(arm -> mayTake(one, arm, DEEPEST)));
  }

  private static boolean hasArms(List<Shape> shapes) {
    return shapes.stream().anyMatch(shape -> !shape.get("x-untagged").isEmpty());
  }

  private Stream<Shape> named(List<Shape> shapes, Shape like) {
    return shapes.stream().filter(shape -> isSameArm(shape, like));
  }

  private Stream<Shape> before(List<Shape> shapes, Shape arm) {
    return shapes.stream().takeWhile(shape -> !isSameArm(shape, arm));
  }

  /** Whether some value may be of both, going by what a reader chooses an arm by. */
  private static boolean mayTake(Shape reader, Shape sent, int depth) {
    if (reader.type() != sent.type()) {
      return false;
    } else if (reader.values().isPresent() && sent.values().isPresent()) {
      return !Shape.common(reader.values().get(), sent.values().get()).isEmpty();
    } else if (depth == 0) {
      return true;
    } else if (sent.type() == Shape.Type.ARRAY) {
      int least = Math.max(leastItems(reader), leastItems(sent));
      int described = Math.max(reader.tupleSize(), sent.tupleSize()) + 1;
      return (least == 0 || (reader.mayHaveItem(least - 1) && sent.mayHaveItem(least - 1)))
          && IntStream.range(0, Math.min(least, described))
              .allMatch(i -> mayTake(reader.item(i), sent.item(i), depth - 1));
    }
    return sent.type() != Shape.Type.OBJECT || mayTakeMembers(reader, sent, depth - 1);
  }

  private static boolean mayTakeMembers(Shape reader, Shape sent, int depth) {
    Map<String, Schema> wanted = reader.members();
    Map<String, Schema> given = sent.members();
    return Stream.concat(wanted.keySet().stream(), given.keySet().stream())
        .distinct()
        .filter(name -> reader.requires(name) || sent.requires(name))
        .allMatch(
            name ->
                (given.containsKey(name) || sent.isMap())
                    && mayTake(
                        wanted.getOrDefault(name, reader.others()),
                        given.getOrDefault(name, sent.others()),
                        depth));
  }

  private static boolean mayTake(Schema reader, Schema sent, int depth) {
    List<Shape> given = Alternatives.of(sent);
    return Alternatives.of(reader).stream()
        .anyMatch(one -> given.stream().anyMatch(other -> mayTake(one, other, depth)));
  }

  private static int leastItems(Shape array) {
    return array.get("minItems").stream().mapToInt(least -> least.asInt(0)).max().orElse(0);
  }
}
