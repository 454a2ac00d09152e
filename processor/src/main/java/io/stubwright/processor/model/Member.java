package io.stubwright.processor.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
    if ((omit == Omit.EMPTY || omit == Omit.DEFAULT)
        && presence == Presence.BY_TYPE
        && defaultValue == null
        && !type.mayBeAbsent()) {
      defaultValue = omit == Omit.EMPTY ? type.emptyValue() : type.defaultValue();
    }
  }

  /** Whether a reader needs it. */
  public enum Presence {
    /** Unless its type has a value for absence, or it has a default. */
    BY_TYPE,
    REQUIRED,
    OPTIONAL,
    /** It is optional because the class has a default value for it, and is always written. */
    DEFAULTED
  }

  /** When a writer leaves it out, unless it is required. Each includes those before it. */
  public enum Omit {
    NEVER,
    NULL,
    ABSENT,
    EMPTY,
    /** Also zero and false. */
    DEFAULT,
    /** Only what equals the member of a new object, and none of the above. */
    INITIAL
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

  /** The type that a reader makes. */
  public TypeUse readType() {
    return Objects.requireNonNullElse(binding.transfer().taken(), type);
  }

  /** Its name, and then its aliases. */
  public List<String> names() {
    return Stream.concat(Stream.of(name), aliases.stream()).toList();
  }

  public Member renamed(UnaryOperator<String> change) {
    List<String> others = aliases.stream().map(change).toList();
    return new Member(
        change.apply(name), others, type, presence, omit, defaultValue, example, doc, binding);
  }

  /** The member as it goes at most these ways; empty if it then goes neither. */
  public Optional<Member> limited(boolean written, boolean read) {
    Binding left =
        new Binding(
            binding.javaName(),
            written ? binding.getter() : null,
            binding.getterWraps(),
            read ? binding.position() : -1,
            read ? binding.setter() : null,
            binding.transfer());
    Presence now = written && read ? presence : Presence.OPTIONAL;
    return Optional.of(new Member(name, aliases, type, now, omit, defaultValue, example, doc, left))
        .filter(member -> !(member.computed() && member.writeOnly()));
  }

  Member substitute(Map<String, TypeUse> variables) {
    TypeUse actual = type.substitute(variables);
    Binding bound =
        new Binding(
            binding.javaName(),
            binding.getter(),
            binding.getterWraps(),
            binding.position(),
            binding.setter(),
            binding.transfer().substitute(variables));
    return new Member(name, aliases, actual, presence, omit, defaultValue, example, doc, bound);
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
      @Nullable Accessor setter,
      Transfer transfer) {}

  /**
   * A field or a method.
   *
   * @param linkage null if Java source can use the name
   */
  public record Accessor(String name, boolean isField, @Nullable Linkage linkage) {}
}
