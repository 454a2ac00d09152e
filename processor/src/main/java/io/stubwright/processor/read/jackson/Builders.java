package io.stubwright.processor.read.jackson;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ObjectForm.SetterOrder;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * Finds the methods that start and finish a builder of one class, and that generated code can call.
 */
final class Builders {
  private final Introspection tools;
  private final Symbols symbols;
  private final Visibility visibility;
  private final Function<TypeElement, UserClass> classes;
  private final UserClass declared;
  private final Site site;

  Builders(
      Introspection tools,
      Function<TypeElement, UserClass> classes,
      UserClass declared,
      Site site) {
    this.tools = tools;
    this.symbols = tools.symbols();
    this.visibility = tools.visibility();
    this.classes = classes;
    this.declared = declared;
    this.site = site;
  }

  /**
   * A hidden delegate only gathers the members, so a builder that takes each of them stands in for
   * it. It gets those that came, and a null only where the member is marked nullable.
   */
  Optional<Assembly.Plan> inPlaceOf(Bean delegate, ExecutableElement start) {
    UserClass builder = classes.apply(gives(start));
    Obstacles others = new Obstacles();
    Taken taken = new Taken(delegate, TypeBindings.OWN, tools, others, site);
    List<Slot> slots = new ArrayList<>();
    for (Slot slot : taken.slots) {
      boolean nullable = Nullness.isNullable(tools.annotations().of(slot.port().holder()).here());
      builder.parts().stream()
          .filter(part -> part.parameterCount() == 1 && visibility.isVisible(part.element()))
          .filter(part -> takes(builder.typeAsMember(part.element()), slot.port().type()))
          .map(part -> Mirrors.name(part.element()))
          .filter(
              name ->
                  name.matches(
                      "(?i)(|set|with|addAll|putAll)(is)?"
                          + Pattern.quote(slot.javaName().replaceFirst("^is(?=\\p{Lu})", ""))))
          .min(Comparator.comparing(String::length))
          .ifPresent(
              name ->
                  slots.add(
                      slot.withSink(
                          slot.port().through(name),
                          nullable ? Slot.OnNull.AS_DECLARED : Slot.OnNull.SKIP)));
    }
    if (!others.isEmpty()
        || slots.size() < taken.slots.size()
        || taken.rest != null
        || !delegate.type.hasVariablesOf(declared)) {
      return Optional.empty();
    }
    taken.replace(slots);
    var making =
        new ObjectForm.Indirect(
            ClassName.get(Mirrors.owner(start)),
            Mirrors.isGeneric(start),
            new ObjectForm.Finish(null, "build"));
    return Optional.of(
        new Assembly.Plan(
            taken,
            new Declaration.Creator(Mirrors.name(start), Map.of()),
            making,
            delegate.type.annotations(),
            SetterOrder.FIXED));
  }

  private boolean takes(TypeMirror parameter, TypeMirror value) {
    Types types = symbols.types();
    return types.isAssignable(types.erasure(value), types.erasure(parameter));
  }

  /** The one static method of no arguments that gives such a builder. */
  Optional<ExecutableElement> starter(UserClass made, Predicate<TypeElement> isBuilder) {
    List<ExecutableElement> all =
        Stream.of(made.element(), declared.element())
            .distinct()
            .flatMap(type -> ElementFilter.methodsIn(symbols.members(type)).stream())
            .filter(
                method -> Mirrors.has(method, Modifier.STATIC) && method.getParameters().isEmpty())
            .filter(method -> method.getReturnType().getKind() == TypeKind.DECLARED)
            .filter(method -> !Mirrors.isPlatform(gives(method)) && isBuilder.test(gives(method)))
            .filter(method -> visibility.isNameable(method) && visibility.isNameable(gives(method)))
            .toList();
    return all.stream()
        .filter(method -> all.size() == 1 || Mirrors.name(method).matches("builder|newBuilder"))
        .findFirst()
        .filter(method -> tools.isCallable(method, site));
  }

  boolean builds(UserClass builder, String method) {
    return builder.partsNamed(method).stream()
        .filter(part -> !part.isField() && !symbols.throwsChecked(part.element()))
        .filter(part -> symbols.isSubtype(builder.typeAsMember(part.element()), declared.element()))
        .anyMatch(
            part ->
                visibility.isVisible(part.element()) && visibility.require(part.element(), site));
  }

  static TypeElement gives(ExecutableElement creator) {
    return creator.getKind() == ElementKind.CONSTRUCTOR
        ? Mirrors.owner(creator)
        : Mirrors.element(creator.getReturnType());
  }
}
