package io.stubwright.processor.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One member of a JSON object.
 *
 * @param name on the wire
 * @param aliases other names under which it is read
 */
public record Member(
    String name,
    List<String> aliases,
    TypeUse type,
    Presence presence,
    Omit omit,
    @Nullable JsonNode defaultValue,
    @Nullable JsonNode example,
    Doc doc,
    Binding binding) {

  /** What is left out for being empty is read as empty, unless Java has a value for absence. */
  public Member {
    if (omit == Omit.EMPTY
        && presence == Presence.BY_TYPE
        && defaultValue == null
        && !type.mayBeAbsent()) {
      defaultValue = type.emptyValue();
    }
  }

  /** Whether a reader needs it. */
  public enum Presence {
    /** Unless its type has a value for absence, or it has a default. */
    BY_TYPE,
    REQUIRED,
    OPTIONAL
  }

  /** When a writer leaves it out, unless it is required. Each includes those before it. */
  public enum Omit {
    NEVER,
    NULL,
    ABSENT,
    EMPTY
  }

  /** Whether a reader refuses an object that lacks it. */
  public boolean required() {
    return presence == Presence.REQUIRED
        || (presence == Presence.BY_TYPE && defaultValue == null && !type.mayBeAbsent());
  }

  /** Whether it is only written: a reader skips it. */
  public boolean computed() {
    return binding.position() < 0 && binding.setter() == null;
  }

  /** Whether it is only read: a writer leaves it out. */
  public boolean writeOnly() {
    return binding.getter() == null;
  }

  Member substitute(Map<String, TypeUse> variables) {
    TypeUse actual = type.substitute(variables);
    return new Member(name, aliases, actual, presence, omit, defaultValue, example, doc, binding);
  }

  /**
   * How Java code gets and sets a member.
   *
   * @param getter null if it is never written
   * @param getterWraps whether the getter returns an {@code Optional} of the member's type
   * @param position among the creator's arguments, or -1
   */
  public record Binding(
      String javaName,
      @Nullable Accessor getter,
      boolean getterWraps,
      int position,
      @Nullable Accessor setter) {}

  /** A field or a method. */
  public record Accessor(String name, boolean isField) {}
}
