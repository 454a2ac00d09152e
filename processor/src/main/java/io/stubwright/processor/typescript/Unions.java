package io.stubwright.processor.typescript;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.arm.Arms;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The type and the codec of a hierarchy. */
final class Unions {
  private final Catalog catalog;
  private final Types types;
  private final Declaration.Union union;
  private final Tagging tagging;

  Unions(Catalog catalog, Types types, Declaration.Union union) {
    this.catalog = catalog;
    this.types = types;
    this.union = union;
    this.tagging = union.tagging();
  }

  /** A line for each variant. */
  List<String> options() {
    return union.listed().stream().map(variant -> "| " + option(variant)).toList();
  }

  private String option(Declaration.Variant variant) {
    String type = form(variant).type();
    String name = SourceText.literal(variant.tag());
    return switch (tagging.style()) {
      case PROPERTY ->
          holdsAnyTag(variant)
              ? type
              : "({ %s: %s } & %s)"
                  .formatted(SourceText.key(tagging.member()), tags(variant), type);
      case WRAPPER_OBJECT -> "{ %s: %s }".formatted(SourceText.key(variant.tag()), type);
      case WRAPPER_ARRAY -> "[%s, %s]".formatted(name, type);
      case DEDUCED, UNTAGGED -> type;
    };
  }

  private boolean hasOwnTag(Declaration.Variant variant) {
    return catalog.asObject(variant.type()).filter(o -> o.writes(tagging.member())).isPresent();
  }

  private boolean holdsAnyTag(Declaration.Variant variant) {
    return variant.role() == Declaration.Role.DEFAULT && hasOwnTag(variant);
  }

  /** A variant's own member holds whichever of its names was read. */
  private Stream<String> names(Declaration.Variant variant) {
    boolean keepsAlias = tagging.adding() != Tagging.Adding.IF_MISSING && hasOwnTag(variant);
    return Stream.concat(
        Stream.of(variant.tag()), keepsAlias ? variant.aliases().stream() : Stream.empty());
  }

  private String tags(Declaration.Variant variant) {
    Declaration.Struct object = catalog.asObject(variant.type()).orElseThrow();
    return names(variant)
        .map(name -> object.tagValue(catalog, tagging.member(), name))
        .map(value -> value.isString() ? SourceText.literal(value.stringValue()) : value.asString())
        .collect(Collectors.joining(" | "));
  }

  String codec() {
    String otherwise =
        union.otherwise().map(variant -> ", " + SourceText.literal(variant.tag())).orElse("");
    String start =
        switch (tagging.style()) {
          case PROPERTY -> "rpc.union(" + SourceText.literal(tagging.member()) + ", ";
          case WRAPPER_OBJECT -> "rpc.inObject(";
          case WRAPPER_ARRAY -> "rpc.inArray(";
          case DEDUCED -> "rpc.deduced(";
          case UNTAGGED -> "rpc.untagged(";
        };
    List<String> lines =
        tagging.style() == Tagging.Style.UNTAGGED
            ? new Arms(catalog, union).turns().stream().map(this::line).toList()
            : union.variants().stream()
                .flatMap(variant -> names(variant).map(name -> line(name, variant)))
                .toList();
    return SourceText.block(start + "() => [", lines, "]" + otherwise + ")");
  }

  private String line(String name, Declaration.Variant variant) {
    String members = "";
    if (tagging.style() == Tagging.Style.DEDUCED) {
      members =
          catalog
              .asObject(variant.type())
              .map(
                  object ->
                      object.names().stream()
                          .map(SourceText::literal)
                          .collect(Collectors.joining(", ", ", [", "]")))
              .orElse("");
    }
    return "[" + SourceText.literal(name) + ", " + form(variant).codec() + members + "],";
  }

  private String line(Arms.Turn turn) {
    return "[%s, %s, %s],"
        .formatted(
            SourceText.literal(turn.variant().tag()),
            form(turn.variant()).codec(),
            new SignText(catalog).of(turn.sign()));
  }

  private Types.Form form(Declaration.Variant variant) {
    return types.of(TypeUse.of(variant.type()));
  }
}
