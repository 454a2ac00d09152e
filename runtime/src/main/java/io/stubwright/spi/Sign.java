package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What shows that a value is one arm of a union with no tag. A sign looks only so deep into the
 * value, and at no more than tells that arm from the others. Immutable; never blocks.
 */
public abstract sealed class Sign
    permits ScalarSign, ConstantSign, ArraySign, ObjectSign, EitherSign, HoldingSign, YieldingSign {
  /** How well a value fits: the less of it that belongs to other arms, the better. */
  static final class Fit {
    static final Fit YES = new Fit(0);
    static final Fit NO = new Fit(Integer.MAX_VALUE);

    /** It has a member that only another arm declares, so that arm is tried first. */
    static final Fit UNLESS_ANOTHER = new Fit(1);

    private final int foreign;

    private Fit(int foreign) {
      this.foreign = foreign;
    }

    static Fit of(boolean fits) {
      return fits ? YES : NO;
    }

    Fit and(Fit other) {
      if (this == NO || other == YES) {
        return this;
      }
      return other == NO || this == YES ? other : new Fit(foreign + other.foreign);
    }

    boolean isBetterThan(Fit other) {
      return foreign < other.foreign;
    }
  }

  /** The nearness of a value of another kind. */
  static final int FAR = -1000;

  final Set<JsonReader.Kind> kinds;

  Sign(Set<JsonReader.Kind> kinds) {
    this.kinds = kinds;
  }

  /** Every value of these kinds. */
  public static Sign of(JsonReader.Kind kind, JsonReader.Kind... others) {
    return new ScalarSign(EnumSet.of(kind, others), false, null);
  }

  /** A string, number or boolean that the codec reads with no fault. */
  public static Sign readBy(JsonReader.Kind kind, Codec<?> codec) {
    return new ScalarSign(EnumSet.of(kind), false, codec);
  }

  /** A number with no fraction or exponent that the codec reads with no fault. */
  public static Sign digitsReadBy(Codec<?> codec) {
    return new ScalarSign(EnumSet.of(JsonReader.Kind.NUMBER), true, codec);
  }

  /** One of these strings, whole numbers, booleans or nulls. */
  public static ConstantSign constant(@Nullable Object value, Object... others) {
    List<@Nullable Object> constants = new ArrayList<>();
    constants.add(value);
    Collections.addAll(constants, others);
    return new ConstantSign(constants);
  }

  /**
   * An array of {@code least} to {@code most} elements.
   *
   * @param elements the sign at each position; the last is also for all positions after it
   */
  public static Sign array(int least, int most, Sign... elements) {
    return new ArraySign(least, most, List.of(elements));
  }

  /** An object, of which nothing is asked yet. */
  public static ObjectSign object() {
    return new ObjectSign(List.of(), Map.of(), null);
  }

  /** What has any of these signs. */
  public static Sign either(Sign... options) {
    return new EitherSign(List.of(options));
  }

  /** An array or an object that holds at least one value with that sign. */
  public static Sign holding(JsonReader.Kind kind, Sign value) {
    return new HoldingSign(kind, value);
  }

  /** What has that sign, unless another arm fits it. */
  public static Sign yielding(Sign sign) {
    return new YieldingSign(sign);
  }

  /** How well the value fits. The scanner is the reader's own or a fork of it, and stays. */
  final Fit fit(JsonReader in, Tokens value) {
    return kinds.contains(JsonReader.kindOf(value)) ? fitOfKind(in, value) : Fit.NO;
  }

  /** How likely it is that the value was meant to have this sign: the more, the likelier. */
  final int nearness(JsonReader in, Tokens value) {
    return kinds.contains(JsonReader.kindOf(value)) ? nearnessOfKind(in, value) : FAR;
  }

  abstract Fit fitOfKind(JsonReader in, Tokens value);

  abstract int nearnessOfKind(JsonReader in, Tokens value);
}
