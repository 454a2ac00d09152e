package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Arms;
import io.stubwright.processor.read.text.JsonText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Finds where a default or example does not fit its type. A fault reads on from the literal: {@code
 * .qty is required}.
 */
final class LiteralCheck {
  private final Catalog catalog;
  private final boolean checksListedValues;

  /** Takes whether to hold a literal to the values that a {@code JsonValue} enum's code shows. */
  LiteralCheck(Catalog catalog, boolean checksListedValues) {
    this.checksListedValues = checksListedValues;
    this.catalog = catalog;
  }

  Optional<String> fault(JsonNode value, TypeUse use) {
    if (value.isNull()) {
      return unless(use.acceptsNull() || Arms.takesNull(catalog, use), "must not be null");
    }
    return typeFault(value, use.type())
        .or(
            () ->
                use.type() instanceof WireType.Custom
                    ? Optional.empty()
                    : use.constraints().stream()
                        .filter(c -> !ScalarCheck.holds(c.rule(), value, use.javaScalar()))
                        .map(Constraint::message)
                        .map(message -> " " + message)
                        .findFirst());
  }

  private Optional<String> typeFault(JsonNode value, WireType type) {
    if (type instanceof WireType.Scalar scalar) {
      return unless(SpelledLiterals.fits(value, scalar), "is no " + scalar.kind().simpleName());
    } else if (type instanceof WireType.Maybe maybe) {
      return fault(value, maybe.value());
    } else if (type instanceof WireType.Sequence sequence) {
      return unless(value.isArray(), "must be a JSON array")
          .or(
              () ->
                  first(
                      IntStream.range(0, value.size())
                          .mapToObj(
                              i ->
                                  inside("[" + i + "]", fault(value.get(i), sequence.element())))));
    } else if (type instanceof WireType.Dictionary map) {
      return unless(value.isObject(), "must be a JSON object")
          .or(
              () ->
                  first(
                      value.properties().stream()
                          .map(
                              e ->
                                  inside(
                                      "." + e.getKey(),
                                      keyFault(e.getKey(), map.key())
                                          .or(() -> fault(e.getValue(), map.value()))))));
    } else if (type instanceof WireType.Named named) {
      return declarationFault(value, catalog.resolve(named));
    } else if (type instanceof WireType.Custom custom) {
      return ScalarCheck.schemaFault(value, custom.schema());
    }
    return unless(false, "cannot fit every type that a type variable stands for");
  }

  private Optional<String> keyFault(String key, TypeUse type) {
    return fault(JsonText.string(key), type)
        .filter(
            asText -> JsonText.parse(key).filter(json -> fault(json, type).isEmpty()).isEmpty());
  }

  private Optional<String> declarationFault(JsonNode value, Declaration declaration) {
    if (declaration instanceof Declaration.Wrapper wrapper) {
      if (wrapper.conversion() instanceof Conversion.Constant constant) {
        return constantFault(value, constant.value());
      }
      List<String> listed = wrapper.listed().stream().map(JsonNode::asString).toList();
      if (checksListedValues
          && !listed.isEmpty()
          && wrapper.conversion() instanceof Conversion.Search search
          && search.fallback() == null
          && search.isExact()
          && !listed.contains(value.asString(""))) {
        return unless(false, "must be one of " + String.join(", ", listed));
      }
      return catalog.unwrap(wrapper.value().type()) == null
          ? Optional.empty()
          : fault(value, wrapper.value());
    }
    if (declaration instanceof Declaration.Enumeration enumeration) {
      return oneOf(
          value, enumeration.constants().stream().map(Declaration.Constant::name).toList());
    }
    if (declaration instanceof Declaration.Union union) {
      return UnionLiterals.fault(this, value, union);
    }
    Declaration.Struct struct = (Declaration.Struct) declaration;
    if (struct.form().isTuple()) {
      return tupleFault(value, struct.members());
    }
    return unless(value.isObject(), "must be a JSON object")
        .or(() -> structFault(value, struct, struct.tag() == null ? "" : struct.tag().member()));
  }

  /** For an object whose member {@code tag} names its class. */
  Optional<String> variantFault(JsonNode value, WireType.Named variant, String tag) {
    return catalog.asObject(variant).flatMap(struct -> structFault(value, struct, tag));
  }

  private Optional<String> tupleFault(JsonNode value, List<Member> members) {
    return unless(
            value.isArray()
                && value.size() <= members.size()
                && members.stream().skip(value.size()).noneMatch(Member::required),
            "must be a JSON array of " + members.size())
        .or(
            () ->
                first(
                    IntStream.range(0, value.size())
                        .mapToObj(
                            i ->
                                inside(
                                    "[" + i + "]", fault(value.get(i), members.get(i).type())))));
  }

  private Optional<String> structFault(JsonNode value, Declaration.Struct struct, String tag) {
    List<String> names = struct.members().stream().map(Member::name).toList();
    ObjectForm.Rest rest = struct.form().rest();
    Stream<Optional<String>> unknown =
        value.propertyNames().stream()
            .filter(n -> !names.contains(n) && !n.equals(tag) && !struct.hasConstant(n))
            .map(
                n ->
                    inside(
                        "." + n,
                        rest == null
                            ? unless(false, "is not a member")
                            : fault(value.get(n), rest.value())));
    Stream<Optional<String>> wrong =
        struct.members().stream()
            .map(
                m ->
                    inside(
                        "." + m.name(),
                        value.has(m.name())
                            ? fault(value.get(m.name()), m.type())
                            : unless(!m.required(), "is required")));
    Stream<Optional<String>> changed =
        struct.form().constants().stream()
            .map(
                c ->
                    inside(
                        "." + c.name(),
                        value.has(c.name())
                            ? constantFault(value.get(c.name()), c.value())
                            : unless(!c.required(), "is required")));
    return first(Stream.concat(changed, Stream.concat(unknown, wrong)));
  }

  private static Optional<String> constantFault(JsonNode value, JsonNode constant) {
    return unless(value.equals(constant), "must be " + constant);
  }

  private static Optional<String> oneOf(JsonNode value, List<String> names) {
    return unless(
        ScalarCheck.fits(value, ScalarKind.STRING) && names.contains(value.stringValue()),
        "must be one of " + String.join(", ", names));
  }

  private static Optional<String> unless(boolean fits, String fault) {
    return fits ? Optional.empty() : Optional.of(" " + fault);
  }

  private static Optional<String> inside(String step, Optional<String> fault) {
    return fault.map(rest -> step + rest);
  }

  private static Optional<String> first(Stream<Optional<String>> faults) {
    return faults.flatMap(Optional::stream).findFirst();
  }
}
