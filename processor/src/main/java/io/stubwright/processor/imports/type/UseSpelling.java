package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Use;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Spells a use of a type, with the annotations that stand on it and on its parts. */
final class UseSpelling {
  private static final ClassName JSON_NODE = ClassName.get("tools.jackson.databind", "JsonNode");

  private final TypeSettings settings;
  private final Function<Draft, ClassName> names;

  UseSpelling(TypeSettings settings, Function<Draft, ClassName> names) {
    this.settings = settings;
    this.names = names;
  }

  ClassName name(Draft draft) {
    return names.apply(draft);
  }

  /** As the processor is to read it. */
  TypeName annotated(Use use, boolean isBoxed) {
    List<AnnotationSpec> marks = new ArrayList<>();
    if (use.kind() instanceof Use.Plain plain && plain.codec() != null) {
      marks.add(Marks.rpc("RpcCodec").addMember("value", "$T.class", plain.codec()).build());
    }
    Map<String, JsonNode> unchecked = new LinkedHashMap<>(use.keywords());
    if (settings.hasConstraints()) {
      marks.addAll(ConstraintMarks.take(use, unchecked, settings.isOurs()));
    }
    // So the imported service has the very contract of the one that it came from.
    if (settings.isOurs() && !unchecked.isEmpty()) {
      String json = JsonNodeFactory.instance.objectNode().setAll(unchecked).toString();
      marks.add(Marks.text(Marks.rpc("RpcSchema"), "value", json).build());
    }
    return marked(use, isBoxed, part -> annotated(part, true), marks);
  }

  /** Java has null for a value that is absent, even where the wire has no null. */
  TypeName optional(Use use) {
    boolean takesNull = use.isNullable() || use.kind() instanceof Use.Untyped;
    Use absent = use.nullable(true);
    return annotated(
        takesNull
            ? absent
            : absent.with(Map.of("nullable", JsonNodeFactory.instance.booleanNode(false))),
        true);
  }

  /** With its nullness alone. */
  TypeName bare(Use use) {
    return bare(use, false);
  }

  private TypeName bare(Use use, boolean isBoxed) {
    return marked(use, isBoxed, part -> bare(part, true), List.of());
  }

  private TypeName marked(
      Use use, boolean isBoxed, Function<Use, TypeName> ofPart, List<AnnotationSpec> marks) {
    TypeName type = type(use.kind(), ofPart);
    return use.isNullable()
        ? type.box().annotated(Marks.NULLABLE).annotated(marks)
        : (isBoxed ? type.box() : type).annotated(marks);
  }

  private TypeName type(Use.Kind kind, Function<Use, TypeName> ofPart) {
    if (kind instanceof Use.Plain plain) {
      return plain.type();
    } else if (kind instanceof Use.Declared declared) {
      return name(declared.draft());
    } else if (kind instanceof Use.Elements list) {
      ClassName container = ClassName.get(list.areUnique() ? Set.class : List.class);
      return ParameterizedTypeName.get(container, ofPart.apply(list.element()));
    } else if (kind instanceof Use.Entries map) {
      return ParameterizedTypeName.get(
          ClassName.get(Map.class), ofPart.apply(map.key()), ofPart.apply(map.value()));
    }
    return JSON_NODE;
  }
}
