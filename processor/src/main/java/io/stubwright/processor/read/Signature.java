package io.stubwright.processor.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * One method of a service with every declaration that it overrides, whose annotations it keeps:
 * redeclaring a method must not drop a rule or a constraint.
 */
final class Signature {
  /** A declaration, and what the type variables of its interface stand for. */
  record Declared(ExecutableElement method, ExecutableType asMember, Scope scope) {}

  /** The one that counts comes first. */
  final List<Declared> declarations = new ArrayList<>();

  /** The {@code RpcRequires} of the interfaces through which the service has it. */
  final Set<Anno> interfaceRules = new LinkedHashSet<>();

  private Signature() {}

  /** The instance methods of a service, inherited ones first. */
  static List<Signature> of(Reading reading, TypeElement service, Site site) {
    Map<String, Signature> all = new LinkedHashMap<>();
    collect(reading, service, service, Scope.OWN, List.of(), all, site);
    return List.copyOf(all.values());
  }

  Declared nearest() {
    return declarations.get(0);
  }

  /** The annotations of the same part of each declaration. */
  Notes notes(Reading reading, Function<ExecutableElement, Element> part) {
    return declarations.stream()
        .map(declared -> reading.annotations.of(part.apply(declared.method())))
        .reduce(Notes.NONE, Notes::and);
  }

  /** The exceptions that every declaration allows. */
  List<? extends TypeMirror> thrown(Reading reading) {
    var types = reading.compilation.types();
    return nearest().asMember().getThrownTypes().stream()
        .filter(
            thrown ->
                !reading.isChecked(thrown)
                    || declarations.stream()
                        .allMatch(
                            d ->
                                d.asMember().getThrownTypes().stream()
                                    .anyMatch(t -> types.isSubtype(thrown, t))))
        .toList();
  }

  private static void collect(
      Reading reading,
      TypeElement service,
      TypeElement type,
      Scope scope,
      List<Anno> outerRules,
      Map<String, Signature> all,
      Site site) {
    List<Anno> annotations = reading.annotations.on(type);
    if (Anno.rpc(annotations, "RpcService").isPresent()) {
      reading.facts.recall(type);
    }
    List<Anno> rules = new ArrayList<>(outerRules);
    Anno.rpc(annotations, "RpcRequires").ifPresent(rules::add);
    for (TypeMirror parent : reading.supertypes(type, site)) {
      if (Mirrors.element(parent).getKind().isInterface()) {
        Scope inner = scope.enter(type, parent, reading.annotations);
        collect(reading, service, Mirrors.element(parent), inner, rules, all, site);
      }
    }
    for (ExecutableElement method : ElementFilter.methodsIn(reading.compilation.members(type))) {
      if (Mirrors.has(method, Modifier.STATIC) || Mirrors.has(method, Modifier.PRIVATE)) {
        Site here = reading.at(site, method, "." + Mirrors.name(method) + "()");
        reading.allowOnly(reading.annotations.on(method), here, "on a static or private method");
        continue;
      }
      ExecutableType asMember =
          (ExecutableType)
              reading.compilation.types().asMemberOf((DeclaredType) service.asType(), method);
      String key = Mirrors.signature(Mirrors.name(method), asMember.getParameterTypes());
      Signature signature = all.computeIfAbsent(key, unused -> new Signature());
      signature.interfaceRules.addAll(rules);
      signature.add(reading, new Declared(method, asMember, scope));
    }
  }

  private void add(Reading reading, Declared next) {
    if (declarations.stream().anyMatch(known -> known.method().equals(next.method()))) {
      return;
    }
    boolean wins =
        declarations.isEmpty()
            || reading.isSubtype(
                Mirrors.owner(next.method()).asType(), Mirrors.owner(nearest().method()))
            || !reading
                .compilation
                .types()
                .isAssignable(
                    nearest().asMember().getReturnType(), next.asMember().getReturnType());
    declarations.add(wins ? 0 : declarations.size(), next);
  }
}
