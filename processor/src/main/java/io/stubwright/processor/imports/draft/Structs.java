package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.draft.Draft.Struct;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.Expansion;
import io.stubwright.processor.imports.schema.JsonType;
import io.stubwright.processor.imports.schema.Labels;
import io.stubwright.processor.imports.schema.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Drafts records from objects that list their members, and from arrays that list their elements.
 */
final class Structs {
  /** Documents from before {@code const} give a tag as a pattern that only one text matches. */
  private static final Pattern ONE_TEXT = Pattern.compile("\\^([\\w-]+)\\$");

  private static final int LONGEST_TUPLE = 100;

  /** The code that reads an object must fit in one method. */
  private static final int MOST_MEMBERS = 600;

  /** A member's name must fit in an annotation. */
  private static final int LONGEST_NAME = 10_000;

  private final Drafter drafter;
  private final Drafts drafts;
  private final boolean isOurs;

  Structs(Drafter drafter, Drafts drafts, boolean isOurs) {
    this.drafter = drafter;
    this.drafts = drafts;
    this.isOurs = isOurs;
  }

  /**
   * An object that lists no member is as a rule meant as a map, unless it is closed or has a key.
   */
  static boolean isRecord(Alternative one) {
    Rules rules = one.rules();
    if (one.binding() != null) {
      return false;
    } else if (one.type() != JsonType.OBJECT) {
      return one.type() == JsonType.ARRAY && isTuple(rules);
    }
    return !rules.byName("properties").isEmpty()
        || (otherValues(rules).isEmpty()
            && (!rules.required().isEmpty()
                || rules.says("additionalProperties", false)
                || (rules.has("properties") && Drafts.keyed(one.origin()) != null)))
        || rules.all("additionalProperties").stream().anyMatch(rest -> rest.is("x-undeclared"));
  }

  static boolean isTooLarge(Alternative one) {
    Set<String> names = new HashSet<>(one.rules().byName("properties").keySet());
    names.addAll(one.rules().required());
    return one.type() == JsonType.OBJECT
        && (names.size() > MOST_MEMBERS
            || names.stream().anyMatch(name -> name.length() > LONGEST_NAME));
  }

  /** A record writes null for an element that is absent, which the schema may not allow. */
  boolean wouldPad(Alternative one) {
    List<List<Located>> positions = positions(one.rules());
    return !isOurs
        && one.type() == JsonType.ARRAY
        && positions.stream()
            .skip(fewestElements(one.rules()))
            .anyMatch(schemas -> !drafter.expand(schemas).isNullable());
  }

  /** With no word on its length, a tuple is meant whole. */
  private int fewestElements(Rules rules) {
    return rules.all("minItems").stream()
        .mapToInt(count -> (int) Math.max(0, count.json().asDouble(0)))
        .max()
        .orElse(isOurs ? 0 : positions(rules).size());
  }

  /** Many documents write {@code items: [X]} for a list of X. */
  private static boolean isTuple(Rules rules) {
    int size = positions(rules).size();
    boolean isList = size == 1 && !rules.has("prefixItems") && !isClosed(rules, size);
    boolean hasRest = !isClosed(rules, size) && !rest(rules).isEmpty();
    return size > 0 && size <= LONGEST_TUPLE && !isList && !hasRest;
  }

  /** The schemas of each position that has its own. */
  static List<List<Located>> positions(Rules rules) {
    List<List<Located>> lists =
        Stream.concat(rules.all("prefixItems").stream(), rules.all("items").stream())
            .map(Located::elements)
            .toList();
    return IntStream.range(0, lists.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(i -> lists.stream().filter(one -> i < one.size()).map(one -> one.get(i)).toList())
        .toList();
  }

  /** The schemas of the elements after those. */
  static List<Located> rest(Rules rules) {
    boolean followsPositions = rules.has("prefixItems") || positions(rules).size() > 1;
    return rules.schemas().stream()
        .map(one -> one.get(one.json().path("items").isArray() ? "additionalItems" : "items"))
        .filter(
            schema ->
                schema.json().isObject() || (followsPositions && schema.json().booleanValue(false)))
        .toList();
  }

  private static boolean isClosed(Rules rules, int size) {
    return rules.all("maxItems").stream().anyMatch(most -> most.json().asDouble(size + 1) <= size)
        || (rules.says("items", false) && rules.has("prefixItems"))
        || (rules.says("additionalItems", false) && size > 1);
  }

  /** The schemas of the members that are not listed. A member has one of them, or of each list. */
  static List<List<Located>> otherValues(Rules rules) {
    List<List<Located>> kinds = new ArrayList<>(rules.byName("patternProperties").values());
    List<Located> rest =
        Stream.of("additionalProperties", "unevaluatedProperties")
            .flatMap(keyword -> rules.all(keyword).stream())
            .filter(one -> one.json().booleanValue(true))
            .toList();
    if (!rest.isEmpty()) {
      kinds.add(rest);
    }
    return kinds;
  }

  Struct of(Alternative one) {
    Struct.Layout layout =
        one.type() == JsonType.OBJECT
            ? Struct.Layout.OBJECT
            : isClosed(one.rules(), positions(one.rules()).size())
                ? Struct.Layout.TUPLE
                : Struct.Layout.OPEN_TUPLE;
    return drafts.get(
        Struct.class,
        drafts.identity(one),
        () -> new Struct(one.origin(), Drafts.notes(one.origin()), layout),
        struct -> {
          if (layout == Struct.Layout.OBJECT) {
            fillObject(struct, one);
          } else {
            fillTuple(struct, one.rules());
          }
        });
  }

  private void fillObject(Struct struct, Alternative one) {
    Rules rules = one.rules();
    Map<String, List<Located>> members = rules.byName("properties");
    Set<String> required = rules.required();
    boolean listsAny = !members.isEmpty();
    // No annotation can give a member the empty name.
    boolean hasUnnamed = members.remove("") != null;
    members.forEach((name, schemas) -> add(struct, name, schemas, required.contains(name)));
    for (Located list : rules.all("required")) {
      for (Located name : list.elements()) {
        String text = name.json().stringValue("");
        if (!text.isEmpty() && members.putIfAbsent(text, List.of()) == null) {
          // Beside listed members it is more often a slip of the pen than a member.
          Use any = Use.of(new Use.Untyped(name));
          struct.components.add(new Component(text, any, !listsAny, Notes.NONE, List.of()));
        }
      }
    }
    Located place = rules.schemas().get(0);
    if (one.isPartial() || hasUnnamed || hasConditionalMembers(rules)) {
      struct.others = Use.of(new Use.Untyped(place));
    } else if (!otherValues(rules).isEmpty()) {
      Use others = drafter.anyOf(otherValues(rules), place);
      struct.others = isOurs ? others.with(marks(rules.all("additionalProperties"))) : others;
    } else if (!listsAny && !required.isEmpty() && !rules.says("additionalProperties", false)) {
      // It names only what must be there, and so is no list of what may be.
      struct.others = Use.of(JsonNode.class);
    }
  }

  private static boolean hasConditionalMembers(Rules rules) {
    Stream<Located> dependent =
        Stream.of("dependencies", "dependentSchemas")
            .flatMap(keyword -> rules.byName(keyword).values().stream())
            .flatMap(List::stream);
    return Stream.of(rules.all("then").stream(), rules.all("else").stream(), dependent)
        .flatMap(branches -> branches)
        .anyMatch(
            branch ->
                Stream.of("properties", "$ref", "allOf", "oneOf", "anyOf", "then", "else")
                    .anyMatch(branch::has));
  }

  private void add(Struct struct, String name, List<Located> schemas, boolean isListedAsRequired) {
    if (schemas.stream().anyMatch(schema -> !schema.json().booleanValue(true))) {
      return;
    }
    // A server never sends what is only written to it.
    boolean isRequired = isListedAsRequired && schemas.stream().noneMatch(s -> s.is("writeOnly"));
    Expansion all = drafter.expand(schemas);
    Optional<JsonNode> only = onlyValue(all);
    boolean isConstant =
        only.filter(value -> value.isNull() || all.alternatives().get(0).rules().has("const"))
            .filter(value -> !isOurs || Drafts.keyed(all.origin()) == null)
            .isPresent();
    if (isConstant && (isRequired || (isOurs && !only.orElseThrow().isNull()))) {
      struct.constants.put(name, new Draft.Fixed(only.orElseThrow(), isRequired));
      return;
    }
    only.filter(value -> isRequired && !isOurs).ifPresent(value -> struct.tags.put(name, value));
    struct.components.add(component(name, schemas, isRequired));
  }

  /** The value, if the schema allows just one. */
  static Optional<JsonNode> onlyValue(Expansion all) {
    if (all.alternatives().isEmpty() && all.isNullable()) {
      return Optional.of(JsonNodeFactory.instance.nullNode());
    } else if (all.alternatives().size() != 1 || all.isNullable()) {
      return Optional.empty();
    }
    Alternative one = all.alternatives().get(0);
    Matcher text = ONE_TEXT.matcher(one.rules().text("pattern"));
    if (one.values().isEmpty() && one.binding() == null && text.matches()) {
      return Optional.of(JsonNodeFactory.instance.stringNode(text.group(1)));
    }
    return one.values().stream()
        .filter(v -> one.values().size() == 1 && Enums.isSimple(v))
        .findAny();
  }

  private void fillTuple(Struct struct, Rules rules) {
    List<List<Located>> positions = positions(rules);
    int least = fewestElements(rules);
    for (List<Located> schemas : positions) {
      int position = struct.components.size();
      struct.components.add(
          component(positionName(schemas.get(0), position), schemas, position < least));
    }
  }

  private static String positionName(Located schema, int position) {
    String title = schema.text("title");
    if (JavaNames.isPhrase(title, 4)) {
      return title;
    }
    List<String> ordinals = List.of("first", "second", "third", "fourth", "fifth", "sixth");
    return position < ordinals.size() ? ordinals.get(position) : "item" + (position + 1);
  }

  private Component component(String name, List<Located> schemas, boolean isRequired) {
    Use use = drafter.of(schemas);
    List<Located> lastFirst = new ArrayList<>(schemas);
    Collections.reverse(lastFirst);
    // A type that is not declared has no other place for its description.
    lastFirst.addAll(
        schemas.stream()
            .filter(schema -> schema.isReference() && use.draft().isEmpty())
            .map(Located::resolved)
            .filter(
                target ->
                    !Labels.description(target).isEmpty() && Notes.of(schemas).title().isEmpty())
            .toList());
    Notes notes = Notes.of(lastFirst);
    String standard =
        schemas.stream()
            .map(schema -> schema.json().path("default"))
            .filter(value -> !isRequired && !value.isMissingNode() && !value.isNull())
            .map(value -> "\n\nIf it is absent, it counts as `" + value + "`.")
            .findFirst()
            .orElse("");
    List<String> aliases =
        schemas.stream()
            .filter(schema -> isOurs)
            .flatMap(schema -> schema.json().path("x-aliases").valueStream())
            .map(alias -> alias.asString(""))
            .toList();
    return new Component(
        name,
        isOurs ? use.with(marks(schemas)) : use,
        isRequired,
        new Notes(notes.title(), (notes.description() + standard).strip(), notes.isDeprecated()),
        aliases);
  }

  /** Which way a member goes. Jackson's own marks for that would make a client lose its value. */
  private static Map<String, JsonNode> marks(List<Located> schemas) {
    Map<String, JsonNode> marks = new LinkedHashMap<>();
    for (String mark : List.of("readOnly", "writeOnly")) {
      schemas.stream()
          .filter(one -> one.is(mark))
          .forEach(one -> marks.put(mark, one.json().path(mark)));
    }
    return marks;
  }
}
