package io.stubwright.spi;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signs of a union's arms, in the order that they are tried. Immutable. */
final class Arms {
  private record Arm(int position, Sign sign) {}

  private final List<Arm> arms;

  Arms() {
    this(List.of());
  }

  private Arms(List<Arm> arms) {
    this.arms = arms;
  }

  Arms with(int position, Sign sign) {
    return new Arms(Stream.concat(arms.stream(), Stream.of(new Arm(position, sign))).toList());
  }

  boolean isEmpty() {
    return arms.isEmpty();
  }

  /** The position of the arm that the value at the cursor fits, or unknown. The cursor stays. */
  int choose(JsonReader in) {
    int position = JsonReader.UNKNOWN;
    Sign.Fit best = Sign.Fit.NO;
    for (Arm arm : arms) {
      Sign.Fit fit = arm.sign.fit(in, in.cursor());
      if (fit == Sign.Fit.YES) {
        return arm.position;
      } else if (fit.isBetterThan(best)) {
        position = arm.position;
        best = fit;
      }
    }
    return position;
  }

  /**
   * Records that the value fits no arm.
   *
   * @return the nearest arm, whose codec is to say why; or unknown once the value has been passed
   */
  int refuse(JsonReader in, Names names) {
    if (!in.keepsFaults()) {
      in.fault("");
      in.skip();
      return JsonReader.UNKNOWN;
    }
    Arm nearest = null;
    int best = Integer.MIN_VALUE;
    for (Arm arm : arms) {
      if (arm.sign.kinds.contains(in.kind())) {
        int nearness = arm.sign.nearness(in, in.cursor());
        if (nearest == null || nearness > best) {
          nearest = arm;
          best = nearness;
        }
      }
    }
    if (nearest == null) {
      in.mismatch(kindsInWords());
      return JsonReader.UNKNOWN;
    }
    in.fault(JsonReader.oneOf(names) + "; it is nearest to " + names.list().get(nearest.position));
    return nearest.position;
  }

  private String kindsInWords() {
    return arms.stream()
        .flatMap(arm -> arm.sign.kinds.stream())
        .distinct()
        .sorted()
        .map(
            kind ->
                switch (kind) {
                  case OBJECT -> "an object";
                  case ARRAY -> "an array";
                  case STRING -> "a string";
                  case NUMBER -> "a number";
                  case BOOLEAN -> "a boolean";
                  case NULL -> "null";
                })
        .collect(Collectors.joining(" or "));
  }
}
