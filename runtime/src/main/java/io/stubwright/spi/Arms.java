package io.stubwright.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signs of a union's arms, in the order that they are tried. Immutable. */
final class Arms {
  private record Arm(int position, Sign sign) {}

  private record Unlisted(int position, Sign alike, Sign listed) {}

  private final List<Arm> arms;
  private final List<Unlisted> unlisted;

  Arms() {
    this(List.of(), List.of());
  }

  private Arms(List<Arm> arms, List<Unlisted> unlisted) {
    this.unlisted = unlisted;
    this.arms = arms;
  }

  Arms with(int position, Sign sign) {
    return new Arms(
        Stream.concat(arms.stream(), Stream.of(new Arm(position, sign))).toList(), unlisted);
  }

  Arms withUnlisted(int position, Sign alike, Sign listed) {
    Stream<Unlisted> added = Stream.of(new Unlisted(position, alike, listed));
    return new Arms(arms, Stream.concat(unlisted.stream(), added).toList());
  }

  boolean isEmpty() {
    return arms.isEmpty();
  }

  /** The position of the arm that the value at the cursor fits, or unknown. The cursor stays. */
  int choose(JsonReader in) {
    for (int i = 0; i < unlisted.size() && !in.readsParams; i++) {
      Unlisted arm = unlisted.get(i);
      if (arm.listed.fit(in, in.cursor()) == Sign.Fit.NO
          && arm.alike.fit(in, in.cursor()) != Sign.Fit.NO) {
        return arm.position;
      }
    }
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
    in.fault(
        JsonReader.oneOf(listed(names))
            + "; it is nearest to "
            + names.list().get(nearest.position));
    return nearest.position;
  }

  private Names listed(Names names) {
    List<String> listed = new ArrayList<>(names.list());
    unlisted.forEach(arm -> listed.remove(names.list().get(arm.position)));
    return unlisted.isEmpty() ? names : Names.of(listed.toArray(String[]::new));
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
