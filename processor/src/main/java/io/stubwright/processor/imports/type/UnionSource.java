package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.imports.draft.Component;
import io.stubwright.processor.imports.draft.Draft;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Writes a sealed interface. */
final class UnionSource {
  private final UseSpelling spelling;
  private final Draft.Union union;
  private final ClassName name;

  UnionSource(UseSpelling spelling, Draft.Union union, ClassName name) {
    this.spelling = spelling;
    this.union = union;
    this.name = name;
  }

  /** {@code fileOf} gives the top-level class that an arm is in. */
  TypeSpec.Builder write(Function<Draft, ClassName> fileOf) {
    TypeSpec.Builder type = TypeSpec.interfaceBuilder(name).addModifiers(Modifier.SEALED);
    AnnotationSpec.Builder untagged = Marks.rpc("RpcUntagged");
    boolean isInOneFile =
        union.arms.keySet().stream().map(fileOf).allMatch(name.topLevelClassName()::equals);
    for (Draft arm : union.arms.keySet()) {
      if (union.overlaps && !union.unlisted.contains(arm)) {
        untagged.addMember("order", "$T.class", spelling.name(arm));
      }
      if (!isInOneFile) {
        type.addPermittedSubclass(spelling.name(arm));
      }
    }
    Draft.Enumeration opened = union.opened;
    if (opened != null) {
      addKnown(type, spelling.name(opened));
    }
    union.common.forEach(component -> accessor(component).ifPresent(type::addMethod));
    return type.addAnnotation(untagged.build());
  }

  /** An arm may have had to number the name, and then the arms have no one accessor. */
  private Optional<MethodSpec> accessor(Component component) {
    List<String> names =
        union.arms.keySet().stream()
            .map(arm -> StructSource.accessorOf((Draft.Struct) arm, component.name()))
            .distinct()
            .toList();
    if (names.size() > 1 || names.get(0).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        MethodSpec.methodBuilder(names.get(0))
            .addJavadoc(TypeSources.javadoc(component.notes(), names.get(0)))
            .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
            .returns(spelling.bare(component.use().nullable(component.mayBeNull())))
            .build());
  }

  private static void addKnown(TypeSpec.Builder type, ClassName listed) {
    type.addJavadoc("A constant of {@link $T}, or a value that a server has added since.\n", listed)
        .addMethod(
            MethodSpec.methodBuilder("known")
                .addJavadoc("The constant, if the document lists this value.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.DEFAULT)
                .returns(ParameterizedTypeName.get(ClassName.get(Optional.class), listed))
                .addStatement(
                    "return this instanceof $1T constant ? $2T.of(constant) : $2T.empty()",
                    listed,
                    Optional.class)
                .build());
  }
}
