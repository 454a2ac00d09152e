package io.stubwright.processor.read.compiler;

import com.palantir.javapoet.ClassName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** The classes of {@code RpcService.mixins}, whose annotations count for those of their targets. */
public final class Mixins {
  private final Symbols symbols;

  /** By the name of the target: a mix-in, and then its supertypes. */
  private final Map<String, List<TypeElement>> byTarget = new HashMap<>();

  Mixins(Symbols symbols) {
    this.symbols = symbols;
  }

  public void add(TypeElement target, TypeElement mixin) {
    // A mix-in may extend its target, so that the compiler checks its methods.
    if (Mirrors.isPlatform(mixin) || symbols.isSubtype(target.asType(), mixin)) {
      return;
    }
    byTarget.computeIfAbsent(Mirrors.qualified(target), name -> new ArrayList<>()).add(mixin);
    Mirrors.supertypes(mixin).stream()
        .filter(parent -> parent.getKind() == TypeKind.DECLARED)
        .forEach(parent -> add(target, Mirrors.element(parent)));
  }

  /** The first mix-in of each target. */
  public Map<ClassName, ClassName> all() {
    Map<ClassName, ClassName> all = new TreeMap<>();
    byTarget.forEach(
        (target, mixins) ->
            all.put(
                ClassName.get(symbols.type(target).orElseThrow()), ClassName.get(mixins.get(0))));
    return all;
  }

  private List<TypeElement> of(TypeElement target) {
    return byTarget.getOrDefault(Mirrors.qualified(target), List.of());
  }

  /** What stands for a class, member or parameter in the mix-ins of the class that declares it. */
  List<Element> twins(Element element) {
    boolean inClass = element.getKind() != ElementKind.PACKAGE && !byTarget.isEmpty();
    return inClass ? twins(Mirrors.owner(element), element) : List.of();
  }

  /** What stands for it in the mix-ins of {@code target}, which declares or inherits it. */
  public List<Element> twins(TypeElement target, Element element) {
    if (element instanceof TypeElement) {
      return List.copyOf(of(target));
    }
    if (element.getKind() == ElementKind.PARAMETER) {
      ExecutableElement method = (ExecutableElement) Mirrors.enclosing(element);
      int position = method.getParameters().indexOf(element);
      return twins(target, method).stream()
          .<Element>map(twin -> ((ExecutableElement) twin).getParameters().get(position))
          .toList();
    }
    return of(target).stream()
        .<Element>flatMap(mixin -> mixin.getEnclosedElements().stream())
        .filter(twin -> standsFor(twin, element))
        .toList();
  }

  public static boolean standsFor(Element one, Element other) {
    boolean sameKind =
        one.getKind() == other.getKind() || (one.getKind().isField() && other.getKind().isField());
    return sameKind && !(one instanceof TypeElement) && Mirrors.key(one).equals(Mirrors.key(other));
  }
}
