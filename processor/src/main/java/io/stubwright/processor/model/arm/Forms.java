package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The forms of JSON that each type takes, with its wrappers and unions laid open. */
final class Forms {
  private static final Constraint.Size ANY_LENGTH = new Constraint.Size(0, Integer.MAX_VALUE);
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Form NULL =
      new Form.Single(Json.NULL, List.of(), List.of(), Form.Part.ANY.type());
  private static final List<JsonNode> NOT_FINITE = texts(Stream.of("NaN", "Infinity", "-Infinity"));

  private final Catalog catalog;
  private final Map<TypeUse, List<Form>> known = new HashMap<>();
  private final Set<WireType.Named> open = new HashSet<>();
  private final Set<WireType.Named> endless = new HashSet<>();

  Forms(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Whether the type was found to hold itself with no array or object between. */
  boolean isEndless(WireType.Named type) {
    return endless.contains(type);
  }

  List<Form> of(Form.Part part) {
    return part.constants().isEmpty() ? of(part.type()) : constants(part.constants());
  }

  List<Form> of(TypeUse use) {
    List<Form> forms = known.get(use);
    if (forms == null) {
      Stream<Form> absent = use.acceptsNull() ? Stream.of(NULL) : Stream.empty();
      forms =
          Stream.concat(present(use.present().withoutWildcards()).stream(), absent)
              .distinct()
              .toList();
      known.put(use, forms);
    }
    return forms;
  }

  private List<Form> present(TypeUse use) {
    WireType type = use.type();
    if (type instanceof WireType.Scalar scalar) {
      Form own = ofKind(scalar.json(), use, List.of());
      return scalar.hasNamesForInfinity()
          ? List.of(own, constants(NOT_FINITE).get(0))
          : List.of(own);
    } else if (type instanceof WireType.Sequence sequence) {
      Constraint.Size length = rules(use, Constraint.Size.class).findFirst().orElse(ANY_LENGTH);
      return List.of(new Form.Elements(List.of(Form.Part.of(sequence.element())), length, length));
    } else if (type instanceof WireType.Dictionary map) {
      return List.of(new Form.Entries(List.of(), Form.Part.of(map.value())));
    } else if (type instanceof WireType.Custom custom) {
      return described(custom.schema(), custom, use);
    } else if (!(type instanceof WireType.Named named)) {
      return type instanceof WireType.Maybe ? of(use) : List.of(new Form.Anything());
    } else if (!open.add(named)) {
      endless.add(named);
      return List.of();
    } else {
      List<Form> forms = declared(catalog.resolve(named), use);
      open.remove(named);
      return forms;
    }
  }

  private static Form ofKind(Json json, TypeUse use, List<String> morePatterns) {
    Stream<String> patterns =
        rules(use, Constraint.Matches.class).flatMap(rule -> rule.portable().stream());
    List<JsonNode> asserted =
        rules(use, Constraint.Plain.class)
            .filter(
                rule ->
                    json == Json.BOOLEAN
                        && (rule == Constraint.Plain.TRUE || rule == Constraint.Plain.FALSE))
            .<JsonNode>map(rule -> NODES.booleanNode(rule == Constraint.Plain.TRUE))
            .toList();
    return switch (json) {
      case NULL -> NULL;
      case ANY -> new Form.Anything();
      case ARRAY -> new Form.Elements(List.of(Form.Part.ANY), ANY_LENGTH, ANY_LENGTH);
      case OBJECT -> new Form.Entries(List.of(), Form.Part.ANY);
      case BOOLEAN, INTEGER, NUMBER, STRING ->
          new Form.Single(
              json, asserted, Stream.concat(patterns, morePatterns.stream()).toList(), use);
    };
  }

  private static <T> Stream<T> rules(TypeUse use, Class<T> kind) {
    return use.constraints().stream()
        .map(Constraint::rule)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /** All that is known of a user's codec is its schema. */
  private List<Form> described(JsonNode schema, WireType.Custom custom, TypeUse use) {
    OptionalInt part = CodecLinks.position(schema);
    JsonNode options = schema.has("oneOf") ? schema.path("oneOf") : schema.path("anyOf");
    List<JsonNode> listed =
        schema.has("const")
            ? List.of(schema.path("const"))
            : schema.path("enum").valueStream().toList();
    if (part.isPresent()) {
      return of(custom.links().parts().get(part.getAsInt()));
    } else if (areConstants(listed)) {
      return constants(listed);
    } else if (!options.isEmpty()) {
      return options
          .valueStream()
          .flatMap(option -> described(option, custom, use).stream())
          .toList();
    }
    JsonNode type = schema.path("type");
    List<String> names =
        (type.isArray() ? type.valueStream() : Stream.of(type))
            .map(name -> name.asString(""))
            .toList();
    List<String> patterns =
        schema.optional("pattern").stream().map(pattern -> pattern.asString("")).toList();
    List<Form.Entry> required =
        schema
            .path("required")
            .valueStream()
            .map(name -> new Form.Entry(List.of(name.asString("")), Form.Part.ANY, true, true))
            .distinct()
            .toList();
    List<Form> forms =
        Stream.of(Json.values())
            // A user's codec never sees null.
            .filter(
                json -> json != Json.NULL && names.contains(json.name().toLowerCase(Locale.ROOT)))
            .map(
                json ->
                    json == Json.OBJECT
                        ? new Form.Entries(required, Form.Part.ANY)
                        : ofKind(json, use, patterns))
            .toList();
    return forms.isEmpty()
        ? List.of(ofKind(custom.hasText() ? Json.STRING : Json.ANY, use, patterns))
        : forms;
  }

  private List<Form> declared(Declaration declaration, TypeUse use) {
    if (declaration instanceof Declaration.Struct struct) {
      return List.of(struct.form().isTuple() ? tuple(struct) : object(struct, ownTag(struct)));
    } else if (declaration instanceof Declaration.Union union) {
      return union.variants().stream()
          .flatMap(variant -> variant(union.tagging(), variant).stream())
          .toList();
    } else if (declaration instanceof Declaration.Enumeration names) {
      List<JsonNode> listed =
          texts(
              names.constants().stream()
                  .flatMap(one -> Stream.concat(Stream.of(one.name()), one.aliases().stream())));
      return isClosed(names.conversion())
          ? constants(listed)
          : List.of(ofKind(Json.STRING, use, List.of()));
    }
    Declaration.Wrapper wrapper = (Declaration.Wrapper) declaration;
    if (isClosed(wrapper.conversion()) && areConstants(wrapper.listed())) {
      return constants(wrapper.listed());
    }
    // The class's own creator may refuse what the codec of its value takes.
    List<Form> inner = of(wrapper.value());
    return inner.size() == 1
            && inner.get(0) instanceof Form.Single single
            && single.json() != Json.NULL
            && single.constants().isEmpty()
        ? List.of(new Form.Single(single.json(), List.of(), single.patterns(), use))
        : inner;
  }

  /** Whether it reads the values that it lists, and no others. */
  private static boolean isClosed(Conversion conversion) {
    return conversion instanceof Conversion.Constant
        || (conversion instanceof Conversion.Search search
            && search.isExact()
            && search.fallback() == null);
  }

  private List<Form> variant(Tagging tagging, Declaration.Variant variant) {
    List<String> names =
        Stream.concat(Stream.of(variant.tag()), variant.aliases().stream()).toList();
    Form.Part own = Form.Part.of(TypeUse.of(variant.type()));
    Constraint.Size pair = new Constraint.Size(2, 2);
    return switch (tagging.style()) {
      case DEDUCED, UNTAGGED -> of(own);
      case WRAPPER_OBJECT ->
          List.of(new Form.Entries(List.of(new Form.Entry(names, own, true, true)), null));
      case WRAPPER_ARRAY ->
          List.of(
              new Form.Elements(List.of(Form.Part.oneOf(texts(names.stream())), own), pair, pair));
      case PROPERTY ->
          catalog.asObject(variant.type()).stream()
              .map(
                  struct ->
                      object(
                          struct,
                          variant.role() == Declaration.Role.DEFAULT
                              ? List.of()
                              : tag(struct, tagging.member(), names)))
              .toList();
    };
  }

  private List<Form.Entry> ownTag(Declaration.Struct struct) {
    Declaration.Tag tag = struct.tag();
    return tag == null || !tag.tagging().addsTagTo(struct)
        ? List.of()
        : tag(struct, tag.member(), List.of(tag.value()));
  }

  private List<Form.Entry> tag(Declaration.Struct struct, String member, List<String> names) {
    List<JsonNode> values =
        names.stream().map(name -> struct.tagValue(catalog, member, name)).toList();
    return List.of(new Form.Entry(List.of(member), Form.Part.oneOf(values), true, true));
  }

  private static Form object(Declaration.Struct struct, List<Form.Entry> tag) {
    List<Form.Entry> entries = new ArrayList<>();
    for (ObjectForm.Constant constant : struct.form().constants()) {
      Form.Part value = Form.Part.oneOf(List.of(constant.value()));
      entries.add(new Form.Entry(List.of(constant.name()), value, constant.required(), true));
    }
    for (Member member : struct.members()) {
      boolean isRequired = member.required() && !member.computed();
      // By Jackson's rules hardly any member is required, so one that is always written tells.
      Transfer transfer = member.binding().transfer();
      boolean isExpected =
          transfer.asJackson()
              && transfer.holder() == Transfer.Holder.NONE
              && member.omit() == Member.Omit.NEVER
              && !member.writeOnly();
      entries.add(
          new Form.Entry(
              member.names(),
              Form.Part.of(member.readType()),
              isRequired,
              isRequired || isExpected));
    }
    tag.forEach(own -> entries.removeIf(entry -> entry.names().containsAll(own.names())));
    entries.addAll(0, tag);
    ObjectForm.Rest rest = struct.form().rest();
    return new Form.Entries(List.copyOf(entries), rest == null ? null : Form.Part.of(rest.value()));
  }

  private static Form tuple(Declaration.Struct struct) {
    List<Member> members = struct.members();
    int size = members.size();
    int least =
        IntStream.range(0, size).filter(i -> members.get(i).required()).max().orElse(-1) + 1;
    int most =
        struct.form().brackets() == ObjectForm.Brackets.CLOSED_ARRAY ? size : Integer.MAX_VALUE;
    List<Form.Part> parts =
        new ArrayList<>(members.stream().map(member -> Form.Part.of(member.readType())).toList());
    if (most > size || size == 0) {
      parts.add(Form.Part.ANY);
    }
    return new Form.Elements(
        List.copyOf(parts), new Constraint.Size(least, most), new Constraint.Size(size, size));
  }

  private static boolean areConstants(List<JsonNode> values) {
    return !values.isEmpty() && values.stream().allMatch(ObjectForm.Constant::canBe);
  }

  /** A form for each kind among them. */
  private static List<Form> constants(List<JsonNode> values) {
    Map<Json, List<JsonNode>> byKind = new EnumMap<>(Json.class);
    for (JsonNode value : values) {
      // Numbers are equal as nodes only if they have one class.
      byKind
          .computeIfAbsent(ObjectForm.Constant.kindOf(value).json(), json -> new ArrayList<>())
          .add(value.isNumber() ? NODES.numberNode(value.longValue()) : value);
    }
    List<Form> forms = new ArrayList<>();
    byKind.forEach(
        (json, own) ->
            forms.add(
                json == Json.NULL
                    ? NULL
                    : new Form.Single(
                        json, own.stream().distinct().toList(), List.of(), Form.Part.ANY.type())));
    return forms;
  }

  private static List<JsonNode> texts(Stream<String> texts) {
    return texts.<JsonNode>map(NODES::stringNode).toList();
  }
}
