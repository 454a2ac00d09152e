package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schemas, draft 7, of the model's types. */
final class Schemas {
  private final SchemaKeys.Group group;

  Schemas(SchemaKeys.Group group) {
    this.group = group;
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static void putText(ObjectNode node, String name, String text) {
    if (!text.isEmpty()) {
      node.put(name, text);
    }
  }

  /** The description, and after it why the element is deprecated. */
  static String describe(Doc doc) {
    return doc.deprecation().isEmpty()
        ? doc.description()
        : (doc.description() + "\n\nDeprecated: " + doc.deprecation()).strip();
  }

  /** The schema with a default and an example, where there are any. */
  ObjectNode of(TypeUse use, @Nullable JsonNode defaultValue, @Nullable JsonNode example) {
    ObjectNode notes = object();
    if (defaultValue != null) {
      notes.set("default", defaultValue);
    }
    if (example != null) {
      notes.putArray("examples").add(example);
    }
    return with(of(use), notes);
  }

  ObjectNode of(TypeUse use) {
    // These are said of a member, and so stand outside the choice between its type and null.
    ObjectNode direction = object().setAll(use.keywords());
    return with(ofValue(use), direction.retain(Keywords.DIRECTIONS));
  }

  private ObjectNode ofValue(TypeUse use) {
    TypeUse present = use.present();
    ObjectNode schema = with(plain(present.type()), Keywords.of(present));
    boolean hidesNull = BooleanNode.FALSE.equals(use.keywords().get(Keywords.NULLABLE));
    if (!use.mayBeAbsent() || present.acceptsNull() || hidesNull) {
      return schema;
    }
    if (present.type() instanceof WireType.Scalar && schema.path("type").isArray()) {
      schema.withArrayProperty("type").add("null");
      return schema;
    }
    if (schema.path("type").isString()
        && !(present.type() instanceof WireType.Custom)
        && !schema.has("const")
        && !schema.has("not")) {
      String type = schema.path("type").stringValue();
      schema.putArray("type").add(type).add("null");
      return schema;
    }
    ObjectNode either = object();
    either.putArray("anyOf").add(schema).addObject().put("type", "null");
    return either;
  }

  ObjectNode declaration(WireType.Named type) {
    Declaration declaration = group.catalog().resolve(type);
    ObjectNode head =
        object().put("title", type.name().simpleName()).setAll(notes(declaration.head().doc()));
    if (declaration instanceof Declaration.Struct struct) {
      return head.setAll(struct.form().isTuple() ? tuple(struct) : struct(struct));
    } else if (declaration instanceof Declaration.Enumeration enumeration) {
      return head.setAll(enumeration(enumeration));
    } else if (declaration instanceof Declaration.Union union) {
      return head.setAll(new UnionSchemas(group.catalog(), this, union).schema());
    }
    return with(wrapper((Declaration.Wrapper) declaration), head);
  }

  /** Draft 7 ignores whatever stands beside a reference. */
  static ObjectNode with(ObjectNode schema, ObjectNode more) {
    if (more.isEmpty() || !schema.has("$ref")) {
      return schema.setAll(more);
    }
    ObjectNode outer = object();
    outer.putArray("allOf").add(schema);
    return outer.setAll(more);
  }

  private static ObjectNode notes(Doc doc) {
    ObjectNode notes = object();
    putText(notes, "description", describe(doc));
    return doc.deprecated() ? notes.put("deprecated", true) : notes;
  }

  private ObjectNode plain(WireType type) {
    if (type instanceof WireType.Scalar scalar) {
      return ScalarSchemas.of(scalar);
    } else if (type instanceof WireType.Sequence sequence) {
      ObjectNode array = object().put("type", "array").set("items", of(sequence.element()));
      return sequence.isSet() ? array.put("uniqueItems", true) : array;
    } else if (type instanceof WireType.Dictionary map) {
      ObjectNode schema = object().put("type", "object");
      ObjectNode names = text(map.key());
      if (names.size() > 1 || !names.has("type")) {
        schema.set("propertyNames", names);
      }
      return schema.set("additionalProperties", of(map.value()));
    } else if (type instanceof WireType.Custom custom) {
      return (ObjectNode) withParts(custom.schema(), custom.links().parts());
    } else if (type instanceof WireType.Maybe) {
      return of(TypeUse.of(type));
    }
    return object().put("$ref", "#/components/schemas/" + group.key((WireType.Named) type));
  }

  /** A copy of a codec's schema, with the schema of each part where it refers to one. */
  private JsonNode withParts(JsonNode schema, List<TypeUse> parts) {
    if (schema instanceof ArrayNode array) {
      return array
          .arrayNode()
          .addAll(array.valueStream().map(each -> withParts(each, parts)).toList());
    } else if (!schema.isObject()) {
      return schema;
    }
    ObjectNode copy = object();
    schema.forEachEntry((name, value) -> copy.set(name, withParts(value, parts)));
    OptionalInt part = CodecLinks.position(schema);
    return part.isEmpty() ? copy : with(of(parts.get(part.getAsInt())), copy.without("$ref"));
  }

  /** The schema of a map key, which is a string even where the type is not. */
  private ObjectNode text(TypeUse key) {
    if (key.type() instanceof WireType.Named named
        && group.catalog().resolve(named) instanceof Declaration.Wrapper wrapper) {
      return text(wrapper.value());
    }
    if (!(key.type() instanceof WireType.Scalar scalar)) {
      return of(key);
    }
    ObjectNode schema = ScalarSchemas.ofKey(scalar);
    return scalar.kind().json() == ScalarKind.Json.STRING
        ? schema.setAll(Keywords.of(key))
        : schema;
  }

  private ObjectNode struct(Declaration.Struct struct) {
    ObjectNode schema = object().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    ArrayNode required = schema.arrayNode();
    Declaration.Tag tag = struct.tag();
    if (tag != null) {
      properties.putObject(tag.member()).put("const", tag.value());
    }
    for (ObjectForm.Constant constant : struct.form().constants()) {
      properties.set(constant.name(), constant(constant.value()));
      if (constant.required()) {
        required.add(constant.name());
      }
    }
    for (Member member : struct.members()) {
      ObjectNode notes = notes(member.doc());
      if (member.computed()) {
        notes.put("readOnly", true);
      } else if (member.writeOnly()) {
        notes.put("writeOnly", true);
      }
      if (member.presence() == Member.Presence.DEFAULTED) {
        notes.put("x-has-default", true);
      }
      if (!member.aliases().isEmpty()) {
        member.aliases().forEach(notes.putArray("x-aliases")::add);
      }
      if (tag != null && member.writeOnly() && member.name().equals(tag.member())) {
        continue;
      }
      properties.set(
          member.name(), with(of(member.type(), member.defaultValue(), member.example()), notes));
      if (member.required()) {
        required.add(member.name());
      }
    }
    ObjectForm.Rest rest = struct.form().rest();
    if (rest != null) {
      group
          .catalog()
          .undeclaredTags(struct)
          .forEach(name -> properties.putIfAbsent(name, object().put("type", "string")));
      schema.set("additionalProperties", undeclared(rest));
    }
    struct.assertions().forEach(assertion -> Keywords.addInWords(assertion, schema));
    return required.isEmpty() ? schema : schema.set("required", required);
  }

  /** The mark tells a class that keeps unknown members from a map. */
  private ObjectNode undeclared(ObjectForm.Rest rest) {
    ObjectNode notes = object().put("x-undeclared", true);
    if (rest.entries().computed()) {
      notes.put("readOnly", true);
    } else if (rest.entries().writeOnly()) {
      notes.put("writeOnly", true);
    }
    return with(of(rest.value()), notes);
  }

  private static ObjectNode enumeration(Declaration.Enumeration enumeration) {
    ObjectNode schema = object().put("type", "string");
    ArrayNode names = schema.putArray("enum");
    ObjectNode descriptions = object();
    for (Declaration.Constant constant : enumeration.constants()) {
      names.add(constant.name());
      putText(descriptions, constant.name(), describe(constant.doc()));
      if (constant.doc().deprecated()) {
        schema.withArrayProperty("x-enum-deprecated").add(constant.name());
      }
      if (constant.javaName().equals(enumeration.fallback())) {
        schema.put("x-enum-default", constant.name());
      }
    }
    return descriptions.isEmpty() ? schema : schema.set("x-enum-descriptions", descriptions);
  }

  static ObjectNode constant(JsonNode value) {
    ObjectNode schema =
        object()
            .put("type", ObjectForm.Constant.kindOf(value).json().name().toLowerCase(Locale.ROOT));
    return value.isNull() ? schema : schema.set("const", value);
  }

  private ObjectNode wrapper(Declaration.Wrapper wrapper) {
    if (wrapper.conversion() instanceof Conversion.Constant constant) {
      return constant(constant.value());
    }
    ObjectNode schema = of(wrapper.value());
    if (!wrapper.listed().isEmpty() && !wrapper.value().nullable()) {
      schema.putArray("enum").addAll(wrapper.listed());
      schema.put("x-enum-derived", true);
      if (wrapper.conversion() instanceof Conversion.Search search && search.fallback() != null) {
        schema.put("x-enum-default", search.fallback());
      }
    }
    return schema;
  }

  private ObjectNode tuple(Declaration.Struct struct) {
    ObjectNode schema = object().put("type", "array");
    ArrayNode items = schema.putArray("items");
    for (Member member : struct.members()) {
      ObjectNode notes = notes(member.doc()).put("title", member.name());
      items.add(with(of(member.type(), member.defaultValue(), member.example()), notes));
      if (member.required()) {
        schema.put("minItems", items.size());
      }
    }
    if (struct.form().brackets() == ObjectForm.Brackets.CLOSED_ARRAY) {
      schema.put("maxItems", items.size());
    }
    if (items.isEmpty()) {
      // JSON Schema has no empty list of items.
      schema.remove("items");
    }
    struct.assertions().forEach(assertion -> Keywords.addInWords(assertion, schema));
    return schema;
  }
}
