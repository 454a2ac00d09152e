package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The values of one JSON type that keep some rules.
 *
 * @param origin the schema that has just these values, if there is one
 * @param options the entries of {@code oneOf} and {@code anyOf} that were chosen to get here
 * @param isPartial whether it has more combinations than can be followed, so that rules are missing
 */
public record Alternative(
    JsonType stated,
    Rules rules,
    @Nullable Binding binding,
    @Nullable Located origin,
    List<Located> options,
    boolean isPartial) {
  static Alternative of(JsonType type, Rules rules) {
    return new Alternative(type, rules, null, null, List.of(), false);
  }

  public JsonType type() {
    return stated == JsonType.ANY ? rules.impliedType() : stated;
  }

  /** All its values, or none if it does not list them. */
  public List<JsonNode> values() {
    return binding == null ? rules.values(stated) : List.of();
  }

  public Alternative from(@Nullable Located schema) {
    return new Alternative(stated, rules, binding, schema, options, isPartial);
  }

  Alternative as(JsonType type) {
    return new Alternative(type, rules, binding, origin, options, isPartial);
  }

  Alternative partial() {
    return new Alternative(stated, rules, binding, null, options, true);
  }

  /** The innermost option says best what an alternative is, unless that was merged with more. */
  Alternative chosenBy(Located option) {
    List<Located> more = Stream.concat(Stream.of(option), options.stream()).toList();
    return options.isEmpty() || origin == null
        ? new Alternative(stated, rules, binding, origin, more, isPartial)
        : this;
  }

  /** The values that are of both, if there are any. What adds no rule changes nothing. */
  Optional<Alternative> and(Alternative other) {
    Rules both = rules.and(other.rules);
    Located whole =
        origin != null && isAllOf(both) ? origin : other.isAllOf(both) ? other.origin : null;
    return stated
        .and(other.stated)
        .filter(type -> !excludes(other))
        .map(
            type ->
                new Alternative(
                    type,
                    both,
                    other.binding == null ? binding : other.binding,
                    whole,
                    Stream.concat(options.stream(), other.options.stream()).distinct().toList(),
                    isPartial || other.isPartial));
  }

  private boolean isAllOf(Rules both) {
    return rules.schemas().size() == both.schemas().size();
  }

  private boolean excludes(Alternative other) {
    Set<JsonNode> own = Set.copyOf(values());
    List<JsonNode> others = own.isEmpty() ? List.of() : other.values();
    return !others.isEmpty() && others.stream().noneMatch(own::contains);
  }

  /** Equal for two that are the same values by the same name, however they were reached. */
  List<Object> identity() {
    return List.of(
        stated,
        Set.copyOf(rules.schemas()),
        Optional.ofNullable(binding),
        Optional.ofNullable(origin));
  }
}
