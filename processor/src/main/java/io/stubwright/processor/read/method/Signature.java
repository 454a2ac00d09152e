package io.stubwright.processor.read.method;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.text.Javadoc;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * One method of a service with every declaration that it overrides, whose annotations it keeps:
 * redeclaring a method must not drop a rule or a constraint.
 */
public final class Signature {
  /** A declaration, and what the type variables of its interface stand for. */
  record Declared(ExecutableElement method, ExecutableType asMember, TypeBindings bindings) {}

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;

  /** The one that the client implements comes first. */
  private final List<Declared> declarations = new ArrayList<>();

  private final Set<AnnotationUse> interfaceRules = new LinkedHashSet<>();

  Signature(Symbols symbols, AnnotationReader annotationReader, SourceFacts facts) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.facts = facts;
  }

  Declared nearest() {
    return declarations.get(0);
  }

  List<ExecutableElement> methods() {
    return declarations.stream().map(Declared::method).toList();
  }

  /** The {@code RpcRequires} of the interfaces through which the service has it. */
  List<AnnotationUse> interfaceRules() {
    return List.copyOf(interfaceRules);
  }

  /** The annotations on the nearest declaration alone. */
  List<AnnotationUse> ownAnnotations() {
    return annotationReader.on(nearest().method());
  }

  /** The nearest comment, with what it leaves out taken from the overridden ones. */
  Javadoc javadoc() {
    return methods().stream().map(facts::javadoc).reduce(Javadoc::or).orElseThrow();
  }

  /** The call that supplies Kotlin's default values, which only one declaration may have. */
  @Nullable Linkage withDefaults() {
    return methods().stream()
        .flatMap(m -> Stream.ofNullable(annotationReader.linkage(m)))
        .findFirst()
        .orElse(null);
  }

  boolean isDeprecated() {
    return symbols.isDeprecated(nearest().method());
  }

  /** The annotations of the same part of each declaration: the method, or one parameter. */
  TypeAnnotations annotationsOf(Function<ExecutableElement, Element> part) {
    return declarations.stream()
        .map(declared -> annotationReader.of(part.apply(declared.method())))
        .reduce(TypeAnnotations.NONE, TypeAnnotations::and);
  }

  /** The exceptions that every declaration allows. */
  List<? extends TypeMirror> thrown() {
    var types = symbols.types();
    return nearest().asMember().getThrownTypes().stream()
        .filter(
            thrown ->
                !symbols.isChecked(thrown)
                    || declarations.stream()
                        .allMatch(
                            d ->
                                d.asMember().getThrownTypes().stream()
                                    .anyMatch(t -> types.isSubtype(thrown, t))))
        .toList();
  }

  void add(Declared next, List<AnnotationUse> rulesOfInterfaces) {
    interfaceRules.addAll(rulesOfInterfaces);
    if (declarations.stream().anyMatch(known -> known.method().equals(next.method()))) {
      return;
    }
    boolean wins =
        declarations.isEmpty()
            || symbols.isSubtype(
                Mirrors.owner(next.method()).asType(), Mirrors.owner(nearest().method()))
            || !symbols
                .types()
                .isAssignable(
                    nearest().asMember().getReturnType(), next.asMember().getReturnType());
    declarations.add(wins ? 0 : declarations.size(), next);
  }
}
