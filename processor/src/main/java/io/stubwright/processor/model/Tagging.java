package io.stubwright.processor.model;

/**
 * How the variants of a hierarchy are told apart.
 *
 * @param member the tag, if the style has one
 * @param visible whether a variant's own member of that name is given the tag's value
 * @param unknownIsNull whether an unknown variant is read as null, where a value may be null
 */
public record Tagging(
    Style style, String member, Adding adding, boolean visible, boolean unknownIsNull) {
  public static final Tagging NONE = new Tagging(Style.DEDUCED, "", Adding.NEVER, true, false);
  public static final Tagging ARMS = new Tagging(Style.UNTAGGED, "", Adding.NEVER, true, false);

  /** Where the name of a variant stands. */
  public enum Style {
    /** Among its members. */
    PROPERTY,
    /** As the one member of an object around it. */
    WRAPPER_OBJECT,
    /** Before it, in an array. */
    WRAPPER_ARRAY,
    /** Nowhere: its kind of JSON tells, and among objects the names of the members. */
    DEDUCED,
    /** Nowhere: each variant is an arm with signs of its own. */
    UNTAGGED
  }

  /** When a writer adds the tag to a variant's own members. */
  public enum Adding {
    /** Also beside a member of that name, as Jackson does. */
    ALWAYS,
    IF_MISSING,
    NEVER
  }

  /** Whether the name of a variant is not on the wire. */
  public boolean isNameless() {
    return style == Style.DEDUCED || style == Style.UNTAGGED;
  }

  public boolean isWrapped() {
    return style == Style.WRAPPER_OBJECT || style == Style.WRAPPER_ARRAY;
  }

  public boolean addsTagTo(Declaration.Struct variant) {
    return adding == Adding.ALWAYS || (adding == Adding.IF_MISSING && !variant.writes(member));
  }
}
