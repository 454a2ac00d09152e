package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.Expansion;
import io.stubwright.processor.imports.schema.JsonType;
import io.stubwright.processor.imports.schema.Labels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Drafts a sealed type from several alternatives, and finds words for its arms. */
final class SealedTypes {
  /** The code that chooses an arm must fit in one method. */
  private static final int MOST_ARMS = 300;

  /** A reader looks four levels into lists of lists, and the signs for that multiply at each. */
  private static final int MOST_NESTED = 3;

  /** The signs of objects that overlap list each other's members, all in one method. */
  private static final int MOST_OVERLAP = 5000;

  private final Drafter drafter;
  private final Drafts drafts;
  private final Enums enums;
  private final List<Draft.Union> all = new ArrayList<>();

  SealedTypes(Drafter drafter, Drafts drafts, Enums enums) {
    this.drafter = drafter;
    this.drafts = drafts;
    this.enums = enums;
  }

  List<Draft.Union> all() {
    return all;
  }

  static boolean areUnkeyed(List<Alternative> alternatives) {
    return alternatives.stream().allMatch(one -> Drafts.keyed(one.origin()) == null);
  }

  Use of(Expansion whole, Located place) {
    List<Alternative> alternatives = whole.alternatives();
    if (alternatives.stream().allMatch(one -> one.type() == JsonType.ANY && one.binding() == null)
        || alternatives.size() - names(alternatives).size() > MOST_ARMS
        || overlap(alternatives) > MOST_OVERLAP
        || alternatives.stream().filter(this::holdsSeveralContainers).count() > MOST_NESTED) {
      return Use.of(new Use.Untyped(place));
    }
    Draft.Union union =
        drafts.get(
            Draft.Union.class,
            drafts.identity(whole),
            () -> new Draft.Union(whole.origin(), Drafts.notes(whole.origin()), null),
            empty -> fill(empty, alternatives, place));

    return Use.of(union);
  }

  /** Over the objects that no tag or required member tells apart: arms times member names. */
  private long overlap(List<Alternative> alternatives) {
    Map<List<Object>, List<Alternative>> alike =
        alternatives.stream()
            .filter(one -> one.type() == JsonType.OBJECT && discriminator(one).isEmpty())
            .collect(Collectors.groupingBy(this::signs));
    return alike.values().stream()
        .filter(arms -> arms.size() > 1)
        .mapToLong(
            arms ->
                arms.size()
                    * arms.stream()
                        .flatMap(one -> one.rules().byName("properties").keySet().stream())
                        .distinct()
                        .count())
        .sum();
  }

  private List<Object> signs(Alternative one) {
    Set<String> required = one.rules().required();
    return List.of(required, required.isEmpty() ? List.of() : tags(one));
  }

  private boolean holdsSeveralContainers(Alternative one) {
    Stream<List<Located>> elements =
        Stream.concat(
            Stream.of(Structs.rest(one.rules())), Structs.otherValues(one.rules()).stream());
    return isContainer(one)
        && elements.anyMatch(
            schemas ->
                drafter.expand(schemas).alternatives().stream()
                        .filter(SealedTypes::isContainer)
                        .count()
                    > MOST_NESTED);
  }

  private static boolean isContainer(Alternative one) {
    return (one.type() == JsonType.ARRAY || one.type() == JsonType.OBJECT)
        && !Structs.isRecord(one);
  }

  /** The strings that are listed one by one, which make one enum together. */
  private static List<Alternative> names(List<Alternative> alternatives) {
    List<Alternative> names =
        alternatives.stream()
            .filter(one -> one.type() == JsonType.STRING && areUnkeyed(List.of(one)))
            .filter(one -> Enums.isEnum(List.of(one)))
            .toList();
    return names.size() > 1 && Enums.isEnum(names) ? names : List.of();
  }

  private void fill(Draft.Union union, List<Alternative> alternatives, Located place) {
    all.add(union);
    List<Alternative> names = names(alternatives);
    Set<Object> met = new HashSet<>();
    if (!names.isEmpty()) {
      union.add(enums.of(names, null), "Name");
      names.forEach(one -> met.add(drafts.identity(one)));
    }
    for (Alternative one : alternatives) {
      if (met.add(drafts.identity(one))) {
        Draft arm = arm(one, one.options().isEmpty() ? place : one.options().get(0));
        union.add(arm, words(one, arm));
        if (arm instanceof Draft.Struct struct) {
          discriminator(one)
              .ifPresent(tag -> struct.tags.putIfAbsent(tag.getKey(), tag.getValue()));
        }
      }
    }
  }

  private Draft arm(Alternative one, Located place) {
    if (Enums.isEnum(List.of(one))) {
      return enums.of(List.of(one), one.origin());
    }
    Notes own =
        Notes.of(Stream.concat(one.options().stream(), Stream.ofNullable(one.origin())).toList());
    if (one.type() == JsonType.BOOLEAN && one.values().size() == 1) {
      return new Draft.Literal(own, one.values().get(0));
    }
    Use use = drafter.single(one, place);
    return use.draft().orElseGet(() -> Draft.Box.around(use, own, one.type()));
  }

  /**
   * OpenAPI's way to give a tag: beside the options, and by default as their keys. What the
   * member's own schema allows counts first.
   */
  private Optional<Map.Entry<String, JsonNode>> discriminator(Alternative one) {
    for (Located option : one.options()) {
      Located given = option.parent().flatMap(Located::parent).orElseThrow().get("discriminator");
      String member = given.text("propertyName");
      if (!member.isEmpty() && option.isReference() && one.type() == JsonType.OBJECT) {
        Expansion own =
            drafter.expand(one.rules().byName("properties").getOrDefault(member, List.of()));
        Optional<JsonNode> only = Structs.onlyValue(own);
        if (only.isPresent()) {
          return Optional.of(Map.entry(member, only.get()));
        }
        String key = option.target().key();
        Set<String> spellings = Set.copyOf(List.of(key, option.text("$ref")));
        List<String> values =
            given.get("mapping").members().values().stream()
                .filter(entry -> spellings.contains(entry.json().asString("")))
                .map(Located::key)
                .toList();
        JsonNode value =
            JsonNodeFactory.instance.stringNode(values.isEmpty() ? key : values.get(0));
        boolean isAllowed =
            own.alternatives().stream()
                .anyMatch(kind -> kind.values().isEmpty() || kind.values().contains(value));
        if (values.size() < 2 && isAllowed) {
          return Optional.of(Map.entry(member, value));
        }
      }
    }
    return Optional.empty();
  }

  /** From what does not change when another arm is added: never from its position. */
  private String words(Alternative one, Draft arm) {
    List<String> tags = tags(one);
    int choices = one.options().size();
    // The labels of several options are long together, and a tag for each is as telling.
    Stream<String> parts =
        choices > 1 && tags.size() >= choices
            ? tags.stream()
            : one.options().stream().flatMap(option -> label(option).stream());
    String labels = parts.map(JavaNames::type).distinct().collect(Collectors.joining());
    if (!labels.isEmpty()) {
      return labels;
    }
    return switch (one.type()) {
      case OBJECT -> arm instanceof Draft.Struct ? ofMembers(one) : "Entries";
      case ARRAY -> arm instanceof Draft.Struct ? "Tuple" : ofElements(one);
      case STRING -> arm instanceof Draft.Enumeration ? "Name" : "Text";
      case INTEGER -> arm instanceof Draft.Enumeration ? "Code" : "Int";
      case NUMBER -> "Decimal";
      case BOOLEAN -> arm instanceof Draft.Literal literal ? literal.value.asString() : "Flag";
      default -> "Other";
    };
  }

  private static Optional<String> label(Located option) {
    String title = option.text("title");
    if (JavaNames.isPhrase(title, 6)) {
      return Optional.of(title);
    }
    return option.isReference()
        ? Labels.key(option.target())
            .or(() -> Labels.key(option.resolved()))
            .map(key -> key.replaceFirst(".*\\.(?=[A-Za-z])", ""))
        : Optional.empty();
  }

  /** By its tag, or else by the schema that it extends, or else by its first members. */
  private String ofMembers(Alternative one) {
    Map<String, List<Located>> members = one.rules().byName("properties");
    Stream<String> parts =
        one.options().stream()
            .flatMap(option -> option.get("allOf").elements().stream())
            .filter(Located::isReference)
            .flatMap(part -> Labels.key(part.target()).stream())
            .reduce((earlier, later) -> later)
            .stream();
    Stream<String> own =
        one.options().stream()
            .flatMap(option -> option.json().path("required").valueStream())
            .map(name -> name.asString(""));
    Stream<String> names =
        Stream.of(own, one.rules().required().stream(), members.keySet().stream())
            .flatMap(some -> some);
    return Stream.of(tags(one).stream(), parts, names)
        .flatMap(some -> some)
        .findFirst()
        .orElse("Empty");
  }

  /** Words for each member that has just one value. */
  private List<String> tags(Alternative one) {
    List<String> tags = new ArrayList<>();
    one.rules()
        .byName("properties")
        .forEach(
            (name, schemas) ->
                Structs.onlyValue(drafter.expand(schemas))
                    .filter(value -> !value.isNull())
                    .map(
                        value ->
                            value.stringValue("").matches("(?s)[A-Za-z].*")
                                ? value.asString()
                                : name + " " + value.asString())
                    .ifPresent(tags::add));
    return tags;
  }

  private static String ofElements(Alternative one) {
    return Structs.rest(one.rules()).stream()
        .flatMap(element -> label(element).stream())
        .map(label -> JavaNames.type(label) + "List")
        .findFirst()
        .orElse("Items");
  }
}
