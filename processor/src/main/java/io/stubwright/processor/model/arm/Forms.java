package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The forms of JSON that each type takes, with its wrappers and unions laid open. */
final class Forms {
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
    return part.constants().isEmpty() ? of(part.type()) : ScalarForms.constants(part.constants());
  }

  List<Form> of(TypeUse use) {
    List<Form> forms = known.get(use);
    if (forms == null) {
      Stream<Form> absent = use.acceptsNull() ? Stream.of(ScalarForms.NULL) : Stream.empty();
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
      Form own = ScalarForms.ofKind(scalar.json(), use, List.of());
      return scalar.hasNamesForInfinity() ? List.of(own, ScalarForms.NOT_FINITE) : List.of(own);
    } else if (type instanceof WireType.Sequence sequence) {
      Constraint.Size length =
          ScalarForms.rules(use, Constraint.Size.class).findFirst().orElse(ScalarForms.ANY_LENGTH);
      return List.of(new Form.Elements(List.of(Form.Part.of(sequence.element())), length, length));
    } else if (type instanceof WireType.Dictionary map) {
      return List.of(new Form.Entries(List.of(), Form.Part.of(map.value())));
    } else if (type instanceof WireType.Custom custom) {
      return new SchemaForms(this::of).of(custom.schema(), custom, use);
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

  private List<Form> declared(Declaration declaration, TypeUse use) {
    if (declaration instanceof Declaration.Struct struct) {
      return List.of(struct.form().isTuple() ? tuple(struct) : object(struct, ownTag(struct)));
    } else if (declaration instanceof Declaration.Union union) {
      return union.listed().stream()
          .flatMap(variant -> variant(union.tagging(), variant).stream())
          .toList();
    } else if (declaration instanceof Declaration.Enumeration names) {
      List<JsonNode> listed =
          ScalarForms.texts(
              names.constants().stream()
                  .flatMap(one -> Stream.concat(Stream.of(one.name()), one.aliases().stream())));
      return isClosed(names.conversion())
          ? ScalarForms.constants(listed)
          : List.of(ScalarForms.ofKind(Json.STRING, use, List.of()));
    }
    Declaration.Wrapper wrapper = (Declaration.Wrapper) declaration;
    if (isClosed(wrapper.conversion()) && ScalarForms.areConstants(wrapper.listed())) {
      return ScalarForms.constants(wrapper.listed());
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
          List.of(new Form.Entries(List.of(new Form.Entry(names, own, true)), null));
      case WRAPPER_ARRAY ->
          List.of(
              new Form.Elements(
                  List.of(Form.Part.oneOf(ScalarForms.texts(names.stream())), own), pair, pair));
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
    return List.of(new Form.Entry(List.of(member), Form.Part.oneOf(values), true));
  }

  private static Form object(Declaration.Struct struct, List<Form.Entry> tag) {
    List<Form.Entry> entries = new ArrayList<>();
    for (ObjectForm.Constant constant : struct.form().constants()) {
      Form.Part value = Form.Part.oneOf(List.of(constant.value()));
      entries.add(new Form.Entry(List.of(constant.name()), value, constant.required()));
    }
    for (Member member : struct.members()) {
      boolean isRequired = member.required() && !member.computed();
      entries.add(new Form.Entry(member.names(), Form.Part.of(member.readType()), isRequired));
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
}
