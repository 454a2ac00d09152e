package io.stubwright.processor.compat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the values that a union with no tag still reads, but as another arm than they were sent as.
 * Arms are known by the names of their schemas, which are listed in the order that they are tried.
 */
record ArmMoves(Direction direction, List<Shape> written, List<Shape> taken) {
  /** As deep as a reader looks to choose an arm. */
  private static final int DEEPEST = 4;

  /** Says which other arm may take the values of this one, if none did before. */
  Optional<String> of(Shape sent) {
    if (sent.key() == null || !(hasArms(written) || hasArms(taken))) {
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

  private static Stream<Shape> named(List<Shape> shapes, Shape like) {
    return shapes.stream().filter(shape -> Objects.equals(shape.key(), like.key()));
  }

  private static Stream<Shape> before(List<Shape> shapes, Shape arm) {
    return shapes.stream().takeWhile(shape -> !Objects.equals(shape.key(), arm.key()));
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
