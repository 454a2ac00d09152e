package io.stubwright.processor.read.constant;

import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.constant.Term.Atom;
import io.stubwright.processor.read.constant.Term.Literal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Finds the value of a field or getter for each constant of an enum. */
public final class ConstantValues {
  /** Ends constructors and getters that call each other in a ring. */
  private static final int DEEPEST = 16;

  private final EnumOutline outline;
  private final EnumOutline.Constant constant;
  private final long ordinal;
  private final Map<String, Term> fields = new HashMap<>();

  private ConstantValues(EnumOutline outline, int ordinal) {
    this.outline = outline;
    this.constant = outline.constants.get(ordinal);
    this.ordinal = ordinal;
  }

  /**
   * The values by the constants' names, without those that are null; empty unless all are known. A
   * value is a string, or a {@code Long} for any whole number, character or boolean.
   */
  public static Optional<Map<String, Object>> of(
      Symbols symbols, TypeElement type, String accessor, boolean isField) {
    EnumOutline outline = outline(symbols, type).orElse(null);
    long declared =
        type.getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
            .count();
    if (outline == null || outline.constants.size() != declared) {
      return Optional.empty();
    }
    Term wanted =
        isField ? new Term.Field(accessor) : new Term.Call(Atom.THIS, accessor, List.of());
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < declared; i++) {
      ConstantValues one = new ConstantValues(outline, i);
      one.construct(one.constant.making(), List.of(), 0);
      Term value = one.evaluate(wanted, List.of(), 0);
      if (value instanceof Literal literal) {
        values.put(one.constant.name(), literal.value());
      } else if (value != Atom.NULL) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  private static Optional<EnumOutline> outline(Symbols symbols, TypeElement type) {
    if (!symbols.isSource(type)) {
      return ClassOutline.read(symbols, type);
    }
    if (symbols.language().members(type).isPresent()) {
      // The source is a stub of kapt's, whose methods all return null or zero.
      return Optional.empty();
    }
    try {
      return SourceOutline.read(symbols, type);
    } catch (NoClassDefFoundError noCompilerModule) {
      // ECJ can run where the JDK's own parser is missing.
      return Optional.empty();
    }
  }

  private void construct(EnumOutline.Making making, List<Term> outer, int depth) {
    EnumOutline.Constructor constructor = outline.constructors.get(making.constructor());
    if (constructor == null || depth > DEEPEST) {
      return;
    }
    List<Term> arguments = evaluate(making.arguments(), outer, depth);
    if (constructor.first() != null) {
      construct(constructor.first(), arguments, depth + 1);
    }
    constructor
        .fields()
        .forEach((name, term) -> fields.put(name, evaluate(term, arguments, depth)));
  }

  private List<Term> evaluate(List<Term> terms, List<Term> arguments, int depth) {
    return terms.stream().map(term -> evaluate(term, arguments, depth)).toList();
  }

  private Term evaluate(Term term, List<Term> arguments, int depth) {
    if (depth > DEEPEST) {
      return Atom.UNKNOWN;
    } else if (term instanceof Term.Parameter parameter) {
      return parameter.position() < arguments.size()
          ? arguments.get(parameter.position())
          : Atom.UNKNOWN;
    } else if (term instanceof Term.Field field) {
      return outline.changed.contains(field.name())
          ? Atom.UNKNOWN
          : fields.getOrDefault(field.name(), Atom.UNKNOWN);
    } else if (term instanceof Term.Call call) {
      Term target = evaluate(call.target(), arguments, depth + 1);
      if (target == Atom.THIS && call.arguments().isEmpty()) {
        return own(call.method(), depth + 1);
      }
      return target instanceof Literal literal && literal.value() instanceof String text
          ? ofString(text, call.method(), evaluate(call.arguments(), arguments, depth + 1))
          : Atom.UNKNOWN;
    }
    return term;
  }

  private Term own(String method, int depth) {
    Term body = constant.getters().getOrDefault(method, outline.getters.get(method));
    if (body != null) {
      return evaluate(body, List.of(), depth);
    }
    return switch (method) {
      case "name", "toString" -> new Literal(constant.name());
      case "ordinal" -> new Literal(ordinal);
      default -> Atom.UNKNOWN;
    };
  }

  /** A few locales change the case of I in their own way, which is of no account for names. */
  private static Term ofString(String text, String method, List<Term> arguments) {
    return switch (method) {
      case "toString" -> new Literal(text);
      case "toLowerCase" -> new Literal(text.toLowerCase(Locale.ROOT));
      case "toUpperCase" -> new Literal(text.toUpperCase(Locale.ROOT));
      case "replace" ->
          arguments.get(0) instanceof Literal from && arguments.get(1) instanceof Literal to
              ? new Literal(text.replace(text(from), text(to)))
              : Atom.UNKNOWN;
      default -> Atom.UNKNOWN;
    };
  }

  private static String text(Literal stringOrCharacter) {
    return stringOrCharacter.value() instanceof Long code
        ? Character.toString(code.intValue())
        : stringOrCharacter.value().toString();
  }
}
