package io.stubwright.spi;

import io.stubwright.internal.json.Deduction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds which variant of a hierarchy a value is. A codec calls {@link #begin}, reads the variant at
 * that position, and calls {@link #end}. Immutable; never blocks.
 */
public final class Variants {
  private enum Style {
    PROPERTY,
    WRAPPER_OBJECT,
    WRAPPER_ARRAY,
    UNTAGGED
  }

  private static final int UNKNOWN = JsonReader.UNKNOWN;

  private final Style style;
  private final String tag;
  private final Names names;
  private final int otherwise;
  private final Arms arms;
  private final Map<Integer, List<String>> byMembers;
  private final Deduction deduction;

  private Variants(
      Style style,
      String tag,
      Names names,
      int otherwise,
      Arms arms,
      Map<Integer, List<String>> byMembers) {
    this.style = style;
    this.tag = tag;
    this.names = names;
    this.otherwise = otherwise;
    this.arms = arms;
    this.byMembers = byMembers;
    this.deduction =
        new Deduction(byMembers, otherwise == UNKNOWN ? Deduction.UNDECIDED : otherwise);
  }

  private static Variants of(Style style, String tag, Names names) {
    return new Variants(style, tag, names, UNKNOWN, new Arms(), Map.of());
  }

  /** The name is the member {@code tag} of the variant's own object. */
  public static Variants byMember(String tag, Names names) {
    return of(Style.PROPERTY, tag, names);
  }

  /** As in <code>{"name": variant}</code>. */
  public static Variants inObject(Names names) {
    return of(Style.WRAPPER_OBJECT, "", names);
  }

  /** As in {@code ["name", variant]}. */
  public static Variants inArray(Names names) {
    return of(Style.WRAPPER_ARRAY, "", names);
  }

  /** The value itself tells, by {@link #arm} or {@link #members}. The names are for faults. */
  public static Variants untagged(Names names) {
    return of(Style.UNTAGGED, "", names);
  }

  /**
   * These variants, where a value with that sign, and no earlier one, is the one at this position.
   */
  public Variants arm(int position, Sign sign) {
    return new Variants(style, tag, names, otherwise, arms.with(position, sign), byMembers);
  }

  /**
   * These variants, where a client reads a value that has the sign {@code alike}, and not {@code
   * listed}, as the one at this position.
   */
  public Variants unlisted(int position, Sign alike, Sign listed) {
    return new Variants(
        style, tag, names, otherwise, arms.withUnlisted(position, alike, listed), byMembers);
  }

  /** These variants, where the one at this position is an object that may have these members. */
  public Variants members(int position, String... members) {
    Map<Integer, List<String>> more = new HashMap<>(byMembers);
    more.put(position, List.of(members));
    return new Variants(style, tag, names, otherwise, arms, more);
  }

  /** These variants, where a value that is no other is the one at this position. */
  public Variants orElse(int position) {
    return new Variants(style, tag, names, position, arms, byMembers);
  }

  /**
   * Moves to the variant's own value.
   *
   * @param skipsUnknown whether a variant that is not known is passed over with no fault
   * @return its position, or {@link JsonReader#UNKNOWN} once the whole value has been passed
   */
  public int begin(JsonReader in, boolean skipsUnknown) {
    return switch (style) {
      case PROPERTY -> byTag(in, skipsUnknown);
      case WRAPPER_OBJECT -> byOnlyMember(in, skipsUnknown);
      case WRAPPER_ARRAY -> byFirstElement(in, skipsUnknown);
      case UNTAGGED -> byValue(in, skipsUnknown);
    };
  }

  /** Leaves what {@link #begin} has stepped into, given what that returned. */
  public void end(JsonReader in, int position) {
    if (position != UNKNOWN && (style == Style.WRAPPER_OBJECT || style == Style.WRAPPER_ARRAY)) {
      while (next(in)) {
        in.fault("is one too many: a variant stands alone with its name");
        in.skip();
      }
    }
  }

  private int byTag(JsonReader in, boolean skipsUnknown) {
    if (!in.beginObject()) {
      return UNKNOWN;
    }
    String name = in.lookahead().tag(tag);
    int position = orOtherwise(name == null ? UNKNOWN : names.indexOf(name));
    if (position == UNKNOWN) {
      in.skip();
      complain(in, tag, skipsUnknown);
    }
    return position;
  }

  private int byOnlyMember(JsonReader in, boolean skipsUnknown) {
    if (!in.beginObject()) {
      return UNKNOWN;
    }
    int named = in.nextMember(names);
    if (named == JsonReader.END) {
      in.fault("must have one member, which names its variant");
      return UNKNOWN;
    }
    int position = orOtherwise(named);
    if (position == UNKNOWN) {
      complain(in, null, skipsUnknown);
      leave(in);
    }
    return position;
  }

  private int byFirstElement(JsonReader in, boolean skipsUnknown) {
    if (!in.beginArray()) {
      return UNKNOWN;
    }
    if (in.nextArrayElement()) {
      boolean isName = in.kind() == JsonReader.Kind.STRING;
      int position = isName ? orOtherwise(names.indexOf(in.readString())) : UNKNOWN;
      if (position == UNKNOWN) {
        complain(in, null, skipsUnknown && isName);
        leave(in);
        return UNKNOWN;
      } else if (in.nextArrayElement()) {
        return position;
      }
    }
    in.fault("must hold the name of a variant and then its value");
    return UNKNOWN;
  }

  private int byValue(JsonReader in, boolean skipsUnknown) {
    int position;
    if (in.kind() == JsonReader.Kind.OBJECT && !byMembers.isEmpty()) {
      int deduced = in.lookahead().deduce(deduction);
      position = deduced == Deduction.UNDECIDED ? UNKNOWN : deduced;
    } else {
      position = in.isNull() ? arms.choose(in) : orOtherwise(arms.choose(in));
    }
    if (position != UNKNOWN) {
      return position;
    } else if (in.isNull() || (!skipsUnknown && byMembers.isEmpty() && !arms.isEmpty())) {
      return arms.refuse(in, names);
    }
    in.skip();
    if (!skipsUnknown) {
      in.fault(in.keepsFaults() ? JsonReader.oneOf(names) + ", and show which" : "");
    }
    return UNKNOWN;
  }

  private int orOtherwise(int position) {
    return position == UNKNOWN ? otherwise : position;
  }

  private void complain(JsonReader in, @Nullable String member, boolean skipsUnknown) {
    if (!skipsUnknown) {
      in.faultAt(member, in.keepsFaults() ? JsonReader.oneOf(names) : "");
    }
  }

  private void leave(JsonReader in) {
    do {
      in.skip();
    } while (next(in));
  }

  private boolean next(JsonReader in) {
    return style == Style.WRAPPER_ARRAY
        ? in.nextArrayElement()
        : in.nextMember(names) != JsonReader.END;
  }
}
