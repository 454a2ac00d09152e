package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.arm.Arms;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The schema of a hierarchy, in each of the ways that its variants can be told apart. */
final class UnionSchemas {
  private final Catalog catalog;
  private final Schemas schemas;
  private final Declaration.Union union;
  private final Tagging tagging;

  UnionSchemas(Catalog catalog, Schemas schemas, Declaration.Union union) {
    this.catalog = catalog;
    this.schemas = schemas;
    this.union = union;
    this.tagging = union.tagging();
  }

  ObjectNode schema() {
    if (union.listed().size() == 1 && union.variants().size() > 1) {
      ObjectNode only = Schemas.object();
      only.putArray("allOf").add(schemas.of(TypeUse.of(union.listed().get(0).type())));
      return only;
    }
    ObjectNode schema = Schemas.object();
    boolean overlaps = tagging.isNameless() || union.variants().stream().anyMatch(this::isOpen);
    ArrayNode variants = schema.putArray(overlaps ? "anyOf" : "oneOf");
    // In the order that a reader tries them.
    for (Declaration.Variant variant :
        tagging.style() == Tagging.Style.UNTAGGED
            ? new Arms(catalog, union).variants()
            : union.variants()) {
      ObjectNode own = schemas.of(TypeUse.of(variant.type()));
      ObjectNode named = Schemas.object().put("title", variant.tag());
      variants.add(
          switch (tagging.style()) {
            case PROPERTY -> Schemas.with(own, tagged(named, variant));
            case WRAPPER_OBJECT -> inObject(named, variant, own);
            case WRAPPER_ARRAY -> inArray(named, variant, own);
            case DEDUCED, UNTAGGED -> own;
          });
    }
    return switch (tagging.style()) {
      case PROPERTY -> schema.put("x-discriminator", tagging.member());
      case UNTAGGED -> schema.put("x-untagged", true);
      case DEDUCED, WRAPPER_ARRAY, WRAPPER_OBJECT -> schema;
    };
  }

  private Declaration.Struct object(Declaration.Variant variant) {
    return catalog.asObject(variant.type()).orElseThrow();
  }

  /** Whether its tag may be anything, or be missing. */
  private boolean isOpen(Declaration.Variant variant) {
    if (tagging.style() != Tagging.Style.PROPERTY) {
      return false;
    }
    boolean writesOwn = object(variant).writes(tagging.member());
    return writesOwn
        ? variant.role() == Declaration.Role.DEFAULT || tagging.adding() == Tagging.Adding.ALWAYS
        : tagging.adding() == Tagging.Adding.NEVER;
  }

  private ObjectNode tagged(ObjectNode schema, Declaration.Variant variant) {
    String tag = tagging.member();
    boolean isDefault = variant.role() == Declaration.Role.DEFAULT;
    boolean writesOwn = object(variant).writes(tag);
    schema.put("type", "object");
    if (isDefault && writesOwn) {
      return schema;
    }
    ObjectNode value = name(schema.putObject("properties").putObject(tag), variant);
    if (writesOwn && tagging.adding() != Tagging.Adding.IF_MISSING) {
      // The member holds whichever name was read, as whatever type it has.
      value.removeAll();
      ArrayNode names = value.putArray("enum");
      Stream.concat(Stream.of(variant.tag()), variant.aliases().stream())
          .forEach(name -> names.add(object(variant).tagValue(catalog, tag, name)));
    }
    if (!isDefault && (writesOwn || tagging.adding() != Tagging.Adding.NEVER)) {
      schema.putArray("required").add(tag);
    }
    return schema;
  }

  private static ObjectNode name(ObjectNode schema, Declaration.Variant variant) {
    schema.put("const", variant.tag());
    return variant.role() == Declaration.Role.DEFAULT
        ? schema.put("x-enum-default", variant.tag())
        : schema;
  }

  private static ObjectNode inObject(
      ObjectNode schema, Declaration.Variant variant, ObjectNode own) {
    schema.put("type", "object").putObject("properties").set(variant.tag(), own);
    schema.putArray("required").add(variant.tag());
    return schema.put("additionalProperties", false);
  }

  private static ObjectNode inArray(
      ObjectNode schema, Declaration.Variant variant, ObjectNode own) {
    schema.put("type", "array").putArray("items").add(name(Schemas.object(), variant)).add(own);
    return schema.put("minItems", 2).put("maxItems", 2);
  }
}
