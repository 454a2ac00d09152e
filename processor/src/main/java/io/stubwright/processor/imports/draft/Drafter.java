package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.Binding;
import io.stubwright.processor.imports.schema.Expander;
import io.stubwright.processor.imports.schema.Expansion;
import io.stubwright.processor.imports.schema.Fingerprints;
import io.stubwright.processor.imports.schema.JsonType;
import io.stubwright.processor.imports.schema.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Chooses the Java type of each schema. */
public final class Drafter {
  /** Lists and maps nest no deeper than this before a record stands between them. */
  private static final int DEEPEST = 12;

  private final boolean isOurs;
  private final Expander expander;
  private final Drafts drafts;
  private final Scalars scalars;
  private final Enums enums;
  private final Structs structs;
  private final SealedTypes unions;

  /**
   * The lists and maps whose elements are being read, and those that turned out to hold themselves.
   */
  private final Set<Object> open = new HashSet<>();

  private final Map<Object, Draft> recursive = new HashMap<>();

  /** {@code isOurs} says that Stubwright wrote the document. */
  public Drafter(Located document, Map<Located, Binding> bindings, boolean isOurs) {
    Fingerprints fingerprints = new Fingerprints(bindings);
    this.isOurs = isOurs;
    this.expander = new Expander(document, bindings, fingerprints);
    this.drafts = new Drafts(fingerprints);
    this.scalars = new Scalars(isOurs);
    this.enums = new Enums(drafts);
    this.structs = new Structs(this, drafts, isOurs);
    this.unions = new SealedTypes(this, drafts, enums);
  }

  /** The type of a parameter or result. All that it holds is drafted too. */
  public Use root(Located schema) {
    Use use = of(List.of(schema));
    drafts.fillAll();
    return use;
  }

  /** The same for a value that travels as bare text, where there is no room for a union. */
  public Use text(Located schema) {
    Use use = root(schema);
    return asText(use).orElse(Use.of(String.class)).nullable(use.isNullable());
  }

  /** Whether it has no value but null. A result that is {@code false} is meant as that too. */
  public boolean isAlwaysNull(Located schema) {
    Expansion all = expand(List.of(schema));
    return all.alternatives().isEmpty()
        && (all.isNullable() || schema.resolved().json().isBoolean());
  }

  /** Settles what depends on all uses of a type. Nothing is drafted after this. */
  public void finish(boolean hasConstraints) {
    unions.all().forEach(union -> new UnionCompletion(union, isOurs).fixTags());
    unions.all().forEach(union -> new UnionCompletion(union, isOurs).keepWhatOtherArmsAllow());
    unions.all().forEach(union -> new UnionCompletion(union, isOurs).complete(hasConstraints));
  }

  Expansion expand(List<Located> schemas) {
    return expander.of(schemas);
  }

  /** The type of a value that all the schemas describe. */
  Use of(List<Located> schemas) {
    Located place = schemas.get(schemas.size() - 1);
    Expansion all = expander.of(schemas);
    Use use = present(all, place);
    // A JsonNode has a value of its own for null.
    boolean isNullable = all.isNullable() && !(use.kind() instanceof Use.Untyped);
    return use.nullable(isNullable).with(isOurs ? wordsBeside(place) : Map.of());
  }

  /** The type of a value that any one list of schemas describes. */
  Use anyOf(List<List<Located>> kinds, Located place) {
    List<Use> uses = kinds.stream().map(this::of).toList();
    List<Use> bare = uses.stream().map(use -> Use.of(use.kind())).distinct().toList();
    if (uses.stream().distinct().count() == 1) {
      return uses.get(0);
    }
    return bare.size() == 1
        ? bare.get(0).nullable(uses.stream().anyMatch(Use::isNullable))
        : Use.of(new Use.Untyped(place));
  }

  private Use present(Expansion all, Located place) {
    List<Alternative> alternatives = all.alternatives();
    if (alternatives.isEmpty()) {
      return all.isNullable()
          ? Use.of(literal(JsonNodeFactory.instance.nullNode()))
          : Use.of(new Use.Untyped(place));
    } else if (Enums.isEnum(alternatives)
        && (alternatives.size() == 1 || SealedTypes.areUnkeyed(alternatives))) {
      return Use.of(enums.opened(enums.of(alternatives, all.origin())));
    } else if (alternatives.size() > 1) {
      return unions.of(all, place);
    }
    Alternative one = alternatives.get(0);
    // Our own documents have this for an Object, which is never null.
    boolean isObject =
        isOurs
            && one.type() == JsonType.ANY
            && one.binding() == null
            && all.nulls() == Expansion.Null.REFUSED;
    return isObject ? Use.of(Object.class) : single(one, place);
  }

  /** The type of one alternative that is no enum. */
  Use single(Alternative one, Located place) {
    Binding binding = one.binding();
    if (binding != null) {
      return Scalars.bound(binding, one);
    } else if (one.type() == JsonType.ANY || Structs.isTooLarge(one) || !drafts.admits(one)) {
      return Use.of(
          new Use.Untyped(
              Optional.ofNullable(one.origin())
                  .filter(o -> Drafts.keyed(o) != null)
                  .orElse(place)));
    } else if (Structs.isRecord(one) && !structs.wouldPad(one)) {
      Map<String, JsonNode> words = Demands.of(one);
      words.keySet().retainAll(Set.of("x-constraints"));
      return Use.of(structs.of(one)).with(words);
    }
    return one.type() == JsonType.ARRAY || one.type() == JsonType.OBJECT
        ? guarded(one, Optional.ofNullable(one.origin()).orElse(place))
        : scalars.of(one);
  }

  Draft literal(JsonNode value) {
    return drafts.get(
        Draft.Literal.class, value, () -> new Draft.Literal(Notes.NONE, value), filled -> {});
  }

  /** Java has no name for a list of itself, so such a list gets a record around it. */
  private Use guarded(Alternative one, Located place) {
    Object identity = drafts.identity(one);
    if (!recursive.containsKey(identity) && open.size() < DEEPEST && open.add(identity)) {
      Use use = container(one, place);
      open.remove(identity);
      if (!recursive.containsKey(identity)) {
        return use;
      }
    }
    Draft box =
        drafts.get(
            Draft.Box.class,
            identity,
            () -> new Draft.Box(one.origin(), Drafts.notes(one.origin()), one.type()),
            empty -> empty.value = container(one, place));
    recursive.put(identity, box);
    return Use.of(box);
  }

  private Use container(Alternative one, Located place) {
    Rules rules = one.rules();
    Use.Kind kind;
    if (one.type() == JsonType.ARRAY) {
      List<List<Located>> kinds = new ArrayList<>(Structs.positions(rules));
      Stream.of(Structs.rest(rules)).filter(rest -> !rest.isEmpty()).forEach(kinds::add);
      Use element = anyOf(kinds, place);
      // Records that differ only in members that they skip are equal, and a set would keep one.
      boolean isSet =
          rules.says("uniqueItems", true)
              && (isOurs || element.drafts().allMatch(draft -> asText(Use.of(draft)).isPresent()));
      kind = new Use.Elements(element, isSet);
    } else {
      kind = new Use.Entries(key(rules), anyOf(Structs.otherValues(rules), place));
    }
    return Use.of(kind).with(Demands.of(one));
  }

  /** Other people's servers may use keys that their documents do not list. */
  private Use key(Rules rules) {
    List<Located> names = rules.all("propertyNames");
    if (!isOurs || names.isEmpty()) {
      return Use.of(String.class);
    }
    return switch (names.get(0).text("pattern")) {
      case "^-?[0-9]+$" -> Use.of(long.class);
      case "^(true|false)$" -> Use.of(boolean.class);
      default -> asText(of(names)).orElse(Use.of(String.class));
    };
  }

  private static Optional<Use> asText(Use use) {
    Draft draft = use.draft().orElse(null);
    Draft listed = draft instanceof Draft.Union union ? union.opened : draft;
    return listed instanceof Draft.Enumeration
        ? Optional.of(Use.of(listed))
        : Optional.of(use).filter(plain -> plain.kind() instanceof Use.Plain);
  }

  /** The constraints that our own documents put in words beside a reference. */
  private static Map<String, JsonNode> wordsBeside(Located schema) {
    JsonNode present =
        schema.json().has("anyOf") ? schema.json().path("anyOf").path(0) : schema.json();
    return present.has("x-constraints")
        ? Map.of("x-constraints", present.path("x-constraints"))
        : Map.of();
  }
}
