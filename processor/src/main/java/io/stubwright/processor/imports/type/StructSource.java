package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.draft.Component;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Draft.Struct.Layout;
import io.stubwright.processor.imports.draft.Use;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.name.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the record of an object or a tuple. */
final class StructSource {
  /** The JVM gives a constructor 255 slots: one for the object, two for a long or a double. */
  private static final int MOST_SLOTS = 254;

  private static final int FEWEST_FOR_BUILDER = 3;

  /** A builder's methods, and a package that a component would hide from the code beside it. */
  private static final List<String> RESERVED = List.of("builder", "toBuilder", "build", "java");

  /** What a field holds until it is set. */
  enum Start {
    REQUIRED,
    NULL,
    EMPTY_MAP
  }

  /** A component as it is declared, and its type with nullness alone. */
  record Part(ParameterSpec declared, TypeName bare, Start start, boolean isDeprecated) {
    String name() {
      return declared.name();
    }
  }

  private final UseSpelling spelling;
  private final Draft.Struct struct;
  private final ClassName name;

  StructSource(UseSpelling spelling, Draft.Struct struct, ClassName name) {
    this.spelling = spelling;
    this.struct = struct;
    this.name = name;
  }

  /** The name of the method that gives this member, or empty text if there is none. */
  static String accessorOf(Draft.Struct struct, String member) {
    int position = struct.components.stream().map(Component::name).toList().indexOf(member);
    return isTooWide(struct) ? "" : javaNames(struct).get(position);
  }

  TypeSpec.Builder write() {
    List<Part> parts = parts();
    TypeSpec.Builder type;
    if (isTooWide(struct)) {
      type = WideSource.write(name, spelling.name(struct), parts);
    } else {
      type =
          TypeSpec.recordBuilder(name)
              .recordConstructor(
                  MethodSpec.constructorBuilder()
                      .addParameters(parts.stream().map(Part::declared).toList())
                      .build());
      if (parts.stream().filter(part -> part.start() != Start.REQUIRED).count()
          >= FEWEST_FOR_BUILDER) {
        BuilderSource.addTo(type, spelling.name(struct), name.nestedClass("Builder"), parts);
      }
    }
    struct.constants.forEach((member, fixed) -> type.addAnnotation(constant(member, fixed)));
    if (struct.layout == Layout.TUPLE) {
      type.addAnnotation(Marks.rpc("RpcTuple").build());
    } else if (struct.layout == Layout.OPEN_TUPLE) {
      type.addAnnotation(choice("JsonFormat", "shape", "Shape", "ARRAY"));
    } else if (!struct.components.stream().allMatch(Component::isRequired)) {
      type.addAnnotation(choice("JsonInclude", "value", "Include", "NON_NULL"));
    }
    return type;
  }

  private static boolean isTooWide(Draft.Struct struct) {
    long doubled =
        struct.components.stream()
            .filter(
                one ->
                    !one.mayBeNull()
                        && one.use().kind() instanceof Use.Plain plain
                        && (plain.type().equals(TypeName.LONG)
                            || plain.type().equals(TypeName.DOUBLE)))
            .count();
    return struct.uses().count() + doubled > MOST_SLOTS;
  }

  /** One for each component, and then one for the other members. */
  private static List<String> javaNames(Draft.Struct struct) {
    Scope scope = new Scope(List.of());
    List<String> names =
        new ArrayList<>(
            scope.takeAll(
                struct.components.stream().map(Component::name).toList(),
                wire -> {
                  String name = JavaNames.member(wire);
                  return RESERVED.contains(name) ? name + "Value" : name;
                }));
    names.add(scope.take("others"));
    return names;
  }

  private List<Part> parts() {
    List<String> names = javaNames(struct);
    List<Part> parts = new ArrayList<>();
    for (Component component : struct.components) {
      parts.add(part(component, names.get(parts.size())));
    }
    Use others = struct.others;
    if (others != null) {
      Use map = new Use(new Use.Entries(Use.of(String.class), others), false, Map.of());
      ParameterSpec declared =
          ParameterSpec.builder(spelling.annotated(map, false), names.get(parts.size()))
              .addJavadoc("The members that the document does not list.\n")
              .addAnnotation(Marks.jackson("JsonAnyGetter").build())
              .addAnnotation(Marks.jackson("JsonAnySetter").build())
              .build();
      parts.add(new Part(declared, spelling.bare(map), Start.EMPTY_MAP, false));
    }
    return parts;
  }

  private Part part(Component component, String javaName) {
    Use use = component.use();
    ParameterSpec.Builder declared =
        ParameterSpec.builder(
                component.isRequired() ? spelling.annotated(use, false) : spelling.optional(use),
                javaName)
            .addJavadoc(TypeSources.javadoc(component.notes(), javaName));
    if (component.notes().isDeprecated()) {
      declared.addAnnotation(Deprecated.class);
    }
    AnnotationSpec.Builder property = Marks.jackson("JsonProperty");
    if (struct.layout == Layout.OBJECT && !javaName.equals(component.name())) {
      Marks.text(property, "value", component.name());
    }
    if (component.isRequired() && (use.isNullable() || isTooWide(struct))) {
      property.addMember("required", "true");
    }
    if (!property.build().members().isEmpty()) {
      declared.addAnnotation(property.build());
    }
    if (!component.aliases().isEmpty()) {
      AnnotationSpec.Builder aliases = Marks.jackson("JsonAlias");
      component.aliases().forEach(alias -> aliases.addMember("value", Java.string(alias)));
      declared.addAnnotation(aliases.build());
    }
    return new Part(
        declared.build(),
        spelling.bare(use.nullable(component.mayBeNull())),
        component.mayBeNull() ? Start.NULL : Start.REQUIRED,
        component.notes().isDeprecated());
  }

  private static AnnotationSpec constant(String member, Draft.Fixed fixed) {
    AnnotationSpec.Builder constant =
        Marks.constant(Marks.text(Marks.rpc("RpcConstant"), "name", member), fixed.value());
    return (fixed.isRequired() ? constant : constant.addMember("required", "false")).build();
  }

  private static AnnotationSpec choice(
      String mark, String attribute, String kind, String constant) {
    return Marks.jackson(mark)
        .addMember(attribute, CodeBlock.of("$T.$L", Marks.jacksonType(mark, kind), constant))
        .build();
  }
}
