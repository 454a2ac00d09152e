package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Expansion.Null;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what each schema allows, once. It does not look into members or elements. */
public final class Expander {
  private static final int DEEPEST = 200;
  private static final List<String> CHOICES = List.of("oneOf", "anyOf");
  private static final List<String> DECLARING = List.of("properties", "enum", "oneOf", "anyOf");
  private static final List<String> SHAPING =
      List.of(
          "type",
          "$ref",
          "allOf",
          "oneOf",
          "anyOf",
          "enum",
          "const",
          "properties",
          "items",
          "prefixItems",
          "additionalProperties",
          "patternProperties");

  private record Likeness(int fingerprint, String title) {}

  private final Map<Located, Binding> bindings;
  private final Fingerprints fingerprints;
  private final Map<Likeness, Located> components = new HashMap<>();
  private final Map<Located, Expansion> known = new HashMap<>();
  private final Set<Located> open = new HashSet<>();

  public Expander(Located document, Map<Located, Binding> bindings, Fingerprints fingerprints) {
    this.bindings = bindings;
    this.fingerprints = fingerprints;
    for (Located schema : document.get("components").get("schemas").members().values()) {
      if (DECLARING.stream().anyMatch(schema::has)) {
        components.putIfAbsent(new Likeness(fingerprints.of(schema), schema.text("title")), schema);
        components.putIfAbsent(new Likeness(fingerprints.of(schema), ""), schema);
      }
    }
  }

  /** The values that all the schemas allow. */
  public Expansion of(List<Located> schemas) {
    return schemas.stream().map(this::of).reduce(Expansion::and).orElse(Expansion.ANYTHING);
  }

  private Expansion of(Located schema) {
    Expansion expansion = known.get(schema);
    if (expansion != null) {
      return expansion;
    } else if (!open.add(schema)) {
      // A schema that is part of itself adds nothing to itself.
      return Expansion.ANYTHING;
    } else if (open.size() > DEEPEST) {
      throw new InvalidDocument(
          schema, "is more than " + DEEPEST + " references and combinations deep");
    }
    expansion = original(schema).map(this::of).orElseGet(() -> bound(schema, expand(schema, true)));
    open.remove(schema);
    known.put(schema, expansion);
    return expansion;
  }

  /** Tools often put a copy of a component where it is used. */
  private Optional<Located> original(Located schema) {
    return DECLARING.stream().noneMatch(schema::has) || Labels.key(schema).isPresent()
        ? Optional.empty()
        : Optional.ofNullable(
            components.get(new Likeness(fingerprints.of(schema), schema.text("title"))));
  }

  private Expansion bound(Located schema, Expansion expansion) {
    Binding binding = bindings.get(schema);
    if (binding == null) {
      return expansion.from(schema);
    }
    Alternative like =
        expansion.alternatives().size() == 1
            ? expansion.alternatives().get(0)
            : Expansion.ANYTHING.alternatives().get(0);
    return new Expansion(
        List.of(new Alternative(like.type(), like.rules(), binding, schema, List.of(), false)),
        expansion.nulls(),
        schema);
  }

  private Expansion expand(Located schema, boolean withChoices) {
    if (isImpossible(schema)) {
      return Expansion.NOTHING;
    } else if (schema.exists() && !schema.json().isObject() && !schema.json().isBoolean()) {
      // Such as a type's bare name, which says nothing for certain.
      return Expansion.ANYTHING;
    }
    Expansion all = Expansion.ANYTHING;
    if (schema.isReference()) {
      // It refuses a circle of references.
      schema.resolved();
      all = part(schema.target());
    }
    for (Located part : schema.get("allOf").elements()) {
      all = all.and(part(part));
    }
    // People confuse a schema with the content descriptor around one.
    if (schema.get("schema").json().isObject() && SHAPING.stream().noneMatch(schema::has)) {
      all = of(schema.get("schema"));
    }
    Rules rules = Rules.of(schema);
    if (!rules.schemas().isEmpty()) {
      all = all.and(new Expansion(List.of(Alternative.of(JsonType.ANY, rules)), Null.UNSAID, null));
    }
    Set<JsonType> types = JsonType.statedBy(schema);
    boolean isNullable =
        types.contains(JsonType.NULL)
            || isFlaggedNullable(schema)
            // Where a reference may have no siblings, tools put the flag in a part of its own.
            || schema.get("allOf").elements().stream()
                .anyMatch(part -> isFlaggedNullable(part) && SHAPING.stream().noneMatch(part::has));
    for (String keyword : withChoices ? CHOICES : List.<String>of()) {
      List<Located> options = schema.get(keyword).elements();
      // Options that only demand members, or give patterns, are all one Java type.
      if (options.stream().anyMatch(option -> SHAPING.stream().anyMatch(option::has))) {
        Expansion choice = Expansion.either(options.stream().map(this::option).toList());
        isNullable |= choice.isNullable();
        all = all.and(choice);
      }
    }
    Expansion typed = types.isEmpty() ? all : typed(all, types);
    return isNullable ? typed.with(Null.ALLOWED) : typed;
  }

  /**
   * A variant often extends the schema that lists it as an option. It gets only the rest of that.
   */
  private Expansion part(Located part) {
    Located whole = part.resolved();
    boolean listsCaller =
        CHOICES.stream()
            .flatMap(keyword -> whole.get(keyword).elements().stream())
            .anyMatch(option -> option.isReference() && open.contains(option.resolved()));
    if (!listsCaller || !open.add(whole.get("allOf"))) {
      return of(part);
    }
    Expansion base = expand(whole, false);
    open.remove(whole.get("allOf"));
    return base;
  }

  private Expansion option(Located option) {
    if (option.isReference() && open.contains(option.resolved())) {
      return Expansion.NOTHING;
    }
    Expansion own = of(option);
    return new Expansion(
        own.alternatives().stream().map(one -> one.chosenBy(option)).toList(),
        own.nulls(),
        own.origin());
  }

  /**
   * Where the stated type contradicts the references or options beside it, those are what is meant.
   */
  private static Expansion typed(Expansion all, Set<JsonType> types) {
    List<JsonType> present = types.stream().filter(type -> type != JsonType.NULL).toList();
    List<Alternative> typed =
        all.alternatives().stream()
            .flatMap(
                one -> {
                  List<JsonType> both =
                      present.stream().flatMap(type -> one.stated().and(type).stream()).toList();
                  if (both.isEmpty() && one.stated() != JsonType.ANY) {
                    return Stream.of(one);
                  }
                  return both.stream().map((both.size() > 1 ? one.from(null) : one)::as);
                })
            .toList();
    return new Expansion(
        typed,
        all.isNullable() ? Null.ALLOWED : Null.REFUSED,
        typed.size() == all.alternatives().size() ? all.origin() : null);
  }

  private static boolean isFlaggedNullable(Located schema) {
    return schema.is("nullable") || schema.is("x-nullable");
  }

  private static boolean isImpossible(Located schema) {
    Located not = schema.get("not");
    return !schema.json().booleanValue(true)
        || not.json().booleanValue(false)
        || (not.json().isObject() && not.json().isEmpty());
  }
}
