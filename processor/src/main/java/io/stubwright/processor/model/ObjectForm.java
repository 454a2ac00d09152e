package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a JSON object has beyond its members, and how its class is put together.
 *
 * @param implementation the subclass whose getters give the members, if the class lacks them
 * @param onlyClass the one class whose values may be written, where Jackson would write other
 *     members for any other
 * @param rest null if unknown members are skipped, and none are written
 * @param unwrapped the objects that some of the struct's members belong to
 * @param constants the members that have one value, and nothing in the class
 */
public record ObjectForm(
    Making making,
    @Nullable ClassName implementation,
    @Nullable ClassName onlyClass,
    @Nullable Rest rest,
    List<Unwrapped> unwrapped,
    Brackets brackets,
    List<Constant> constants,
    SetterOrder setterOrder) {
  public ObjectForm(
      Making making,
      @Nullable ClassName implementation,
      @Nullable ClassName onlyClass,
      SetterOrder setterOrder) {
    this(
        making,
        implementation,
        onlyClass,
        null,
        List.of(),
        Brackets.OBJECT,
        List.of(),
        setterOrder);
  }

  public ObjectForm with(Making how, @Nullable Rest theirRest) {
    return new ObjectForm(
        how, implementation, onlyClass, theirRest, unwrapped, brackets, constants, setterOrder);
  }

  /** In which order the setters are called. */
  public enum SetterOrder {
    /** That of the members. */
    FIXED,
    /** That of the JSON. */
    AS_GIVEN,
    /** From the last in the JSON to the first. */
    REVERSED,
    /** Reversed up to the last of the creator's members, and as given after it. */
    REVERSED_UNTIL_CREATED
  }

  /** What the members stand in. */
  public enum Brackets {
    OBJECT,
    /** An array, by position. Elements past the last member are skipped, as Jackson does. */
    OPEN_ARRAY,
    /** The same, but those are refused. */
    CLOSED_ARRAY
  }

  /** A member whose value is this string, whole number, boolean or null. It is always written. */
  public record Constant(String name, JsonNode value, boolean required) {
    /** What every language holds exactly. */
    private static final long LARGEST = (1L << 53) - 1;

    /** Whether a constant can have this value. */
    public static boolean canBe(JsonNode value) {
      return value.isNumber()
          ? value.isIntegralNumber()
              && value.bigIntegerValue().abs().compareTo(BigInteger.valueOf(LARGEST)) <= 0
          : value.isValueNode();
    }

    /** The built-in type of a constant's value. */
    public static ScalarKind kindOf(JsonNode value) {
      return switch (value.getNodeType()) {
        case NULL -> ScalarKind.VOID;
        case BOOLEAN -> ScalarKind.BOOLEAN;
        case NUMBER -> ScalarKind.LONG;
        default -> ScalarKind.STRING;
      };
    }
  }

  public boolean isTuple() {
    return brackets != Brackets.OBJECT;
  }

  public ObjectForm in(Brackets other) {
    return new ObjectForm(
        making, implementation, onlyClass, rest, unwrapped, other, constants, setterOrder);
  }

  public ObjectForm withConstants(List<Constant> own) {
    return new ObjectForm(
        making, implementation, onlyClass, rest, unwrapped, brackets, own, setterOrder);
  }

  /** How the creator's result becomes a value. */
  public sealed interface Making {}

  /** The creator is the class's own, and gives the value. */
  public record Direct() implements Making {}

  /**
   * The creator gives a builder or an implementation, which then takes the other members.
   *
   * @param host the class that declares the creator
   * @param generic whether the creator takes the type arguments of the value
   * @param finish null if the creator's result is the value
   */
  public record Indirect(ClassName host, boolean generic, @Nullable Finish finish)
      implements Making {}

  /**
   * The call that turns a builder into the value.
   *
   * @param host the class whose creator takes the builder; null for a method of the builder
   * @param method null for a constructor
   */
  public record Finish(@Nullable ClassName host, @Nullable String method) {}

  /** No code can make the class, so it is only written. */
  public record Impossible(String reason) implements Making {}

  /**
   * The members that the class does not declare.
   *
   * @param entries a map of them, whose binding says how they are got and set; a setter that is a
   *     method takes one name and value
   * @param skipped the names that are dropped instead
   */
  public record Rest(Member entries, List<String> skipped) {
    public TypeUse value() {
      return ((WireType.Dictionary) entries.type().type()).value();
    }
  }

  /**
   * An object whose members stand among those of the object that holds it.
   *
   * @param struct its members have the names that they travel under there
   */
  public record Unwrapped(Member holder, Declaration.Struct struct) {}

  public ObjectForm withUnwrapped(List<Unwrapped> objects, @Nullable Rest theirRest) {
    return new ObjectForm(
        making, implementation, onlyClass, theirRest, objects, brackets, constants, setterOrder);
  }

  ObjectForm substitute(Map<String, TypeUse> variables) {
    return withUnwrapped(
        unwrapped.stream()
            .map(u -> new Unwrapped(u.holder.substitute(variables), u.struct.substitute(variables)))
            .toList(),
        rest == null ? null : new Rest(rest.entries.substitute(variables), rest.skipped));
  }
}
