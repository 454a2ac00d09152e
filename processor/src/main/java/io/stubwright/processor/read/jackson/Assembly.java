package io.stubwright.processor.read.jackson;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.CreatorCall;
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
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Finds how Jackson would make a class: directly, by a builder, or from a delegate. */
final class Assembly {
  /**
   * @param annotations those of the class that takes the members
   */
  record Plan(
      Taken taken,
      Declaration.Creator creator,
      ObjectForm.Making making,
      List<AnnotationUse> annotations) {}

  private final Introspection tools;
  private final Symbols symbols;
  private final Visibility visibility;
  private final Function<TypeElement, UserClass> classes;
  private final Mode mode;
  private final UserClass declared;
  private final Obstacles obstacles;
  private final Site site;

  Assembly(
      Introspection tools,
      Function<TypeElement, UserClass> classes,
      Mode mode,
      UserClass declared,
      Obstacles obstacles,
      Site site) {
    this.tools = tools;
    this.symbols = tools.symbols();
    this.visibility = tools.visibility();
    this.classes = classes;
    this.mode = mode;
    this.declared = declared;
    this.obstacles = obstacles;
    this.site = site;
  }

  /** Empty once an obstacle has been noted. Takes the class itself, or its implementation. */
  Optional<Plan> of(UserClass made, @Nullable UserClass builder) {
    if (builder != null) {
      return byBuilder(made, builder);
    }
    Bean bean = new Bean(made, mode, false, "set", tools, site);
    if (!bean.creators.delegating.isEmpty()) {
      return byDelegate(made, bean.creators.delegating.get(0));
    }
    return creator(bean)
        .flatMap(creator -> byStandIn(bean, creator).or(() -> plan(bean, creator, null)));
  }

  /** Empty if Jackson's own way is open, or nothing stands in for it. */
  private Optional<Plan> byStandIn(Bean bean, ExecutableElement creator) {
    if (!bean.type.element().equals(declared.element())) {
      return Optional.empty();
    }
    Obstacles others = new Obstacles();
    Taken taken = new Taken(bean, TypeBindings.OWN, tools, others, site);
    boolean isVisible = visibility.isNameable(creator);
    CreatorStandIns standIns = new CreatorStandIns(bean, tools, site);
    Optional<CreatorStandIns.Found> found = Optional.empty();
    if (creator.getKind() == ElementKind.METHOD && !isVisible && others.isEmpty()) {
      found = standIns.forFactory(creator, taken.slots);
    } else if (creator.getKind() == ElementKind.CONSTRUCTOR
        && creator.getParameters().isEmpty()
        && !(isVisible && others.isEmpty())
        && others.count() == taken.hidden.size()) {
      found = standIns.forFields(creator, taken.slots, taken.hidden);
    }
    return found
        .filter(standIn -> isCallable(standIn.constructor()) && (!isVisible || isCallable(creator)))
        .map(
            standIn -> {
              taken.replace(standIn.slots());
              CreatorCall call =
                  CreatorCall.of(symbols, standIn.constructor(), declared, obstacles, site);
              return new Plan(
                  taken, call.creator(), new ObjectForm.Direct(), declared.annotations());
            });
  }

  private Optional<ExecutableElement> creator(Bean bean) {
    String name = bean.type.simpleName();
    if (bean.creators.byProperties.size() > 1) {
      return none(Problem.NO_CREATOR, name + " has more than one creator that takes properties");
    }
    String lack =
        Mirrors.isAbstract(bean.type.element())
            ? " is abstract, and names no class, builder or variants to make"
            : " has no constructor that Jackson would use";
    return bean.creators.chosen().or(() -> none(Problem.NO_CREATOR, name + lack));
  }

  private Optional<Plan> plan(
      Bean bean, ExecutableElement creator, ObjectForm.@Nullable Finish finish) {
    UserClass host = classes.apply(Mirrors.owner(creator));
    Site here = site.at(creator, "");
    if (!isCallable(creator)) {
      return none(
          Problem.INACCESSIBLE,
          "Jackson makes " + bean.type.simpleName() + " with a creator that is not visible");
    }
    if (symbols.throwsChecked(creator)) {
      return none(
          Problem.NO_CREATOR, "making a " + bean.type.simpleName() + " throws a checked exception");
    }
    for (VariableElement parameter : creator.getParameters()) {
      List<AnnotationUse> own = tools.annotations().on(parameter);
      if (bean.creators.implicitName(parameter).isEmpty()
          && Candidate.explicitName(own, false).isEmpty()
          && !Jackson.isOn(own, "JsonAnySetter")) {
        return none(
            Problem.UNKNOWN_PARAMETER_NAME,
            "the creator of " + bean.type.simpleName() + " has no names");
      }
      if (Jackson.find(own, "JacksonInject").isPresent()) {
        return none(Problem.UNSUPPORTED_JACKSON, "@JacksonInject is not honoured");
      }
    }
    boolean isOwn = finish == null && host.element().equals(declared.element());
    boolean generic = !declared.element().getTypeParameters().isEmpty();
    if (!isOwn && !(bean.type.hasVariablesOf(declared) && takesVariables(creator, generic))) {
      return none(
          Problem.NO_CREATOR,
          bean.type.simpleName() + " does not have the type variables of " + declared.simpleName());
    }
    CreatorCall call =
        CreatorCall.of(symbols, creator, finish == null ? host : bean.type, obstacles, here);
    ObjectForm.Making making =
        isOwn
            ? new ObjectForm.Direct()
            : new ObjectForm.Indirect(ClassName.get(host.element()), generic, finish);
    Taken taken = new Taken(bean, call.bindings(), tools, obstacles, site);
    return Optional.of(new Plan(taken, call.creator(), making, bean.type.annotations()));
  }

  private boolean takesVariables(ExecutableElement creator, boolean generic) {
    return creator.getKind() == ElementKind.CONSTRUCTOR
        || !generic
        || creator.getTypeParameters().size() == declared.element().getTypeParameters().size();
  }

  private Optional<Plan> byBuilder(UserClass made, UserClass builder) {
    Optional<AnnotationUse> options = Jackson.find(builder.annotations(), "JsonPOJOBuilder");
    String prefix =
        Jackson.attribute(made.annotations(), "JsonDeserialize", "builderPrefix")
            .orElse(options.map(a -> a.text("withPrefix", "with")).orElse("with"));
    String build = options.map(a -> a.text("buildMethodName", "build")).orElse("build");
    if (!builds(builder, build)) {
      return none(
          Problem.NO_CREATOR,
          builder.simpleName()
              + " has no visible "
              + build
              + "() that gives a "
              + declared.simpleName());
    }
    Bean bean = new Bean(builder, mode, false, prefix, tools, site);
    if (!bean.creators.delegating.isEmpty()) {
      return none(
          Problem.UNSUPPORTED_JACKSON, builder.simpleName() + " has a delegating @JsonCreator");
    }
    // A builder's constructor is often hidden behind a static method of the class that it builds.
    Optional<ExecutableElement> own = bean.creators.chosen();
    Optional<ExecutableElement> start =
        own.filter(c -> isCallable(c) || !c.getParameters().isEmpty()).isPresent()
            ? creator(bean)
            : starter(made, type -> symbols.isSubtype(builder.element().asType(), type))
                .or(() -> creator(bean));
    Optional<Plan> plan = start.flatMap(c -> plan(bean, c, new ObjectForm.Finish(null, build)));
    if (plan.isPresent() && gives(start.orElseThrow()).equals(builder.element())) {
      plan.get().taken().chain(builder.element().asType());
    }
    return plan;
  }

  private Optional<Plan> byDelegate(UserClass made, ExecutableElement creator) {
    TypeMirror parameter = creator.getParameters().get(0).asType();
    if (creator.getParameters().size() > 1
        || parameter.getKind() != TypeKind.DECLARED
        || symbols.throwsChecked(creator)
        || !isPlainBean(Mirrors.element(parameter))) {
      return none(
          Problem.NO_CREATOR,
          made.simpleName() + " has a delegating @JsonCreator, but no @JsonValue to write");
    }
    Bean bean =
        new Bean(classes.apply(Mirrors.element(parameter)), mode, false, "set", tools, site);
    if (isCallable(creator) && bean.creators.chosen().filter(this::isCallable).isPresent()) {
      var finish =
          new ObjectForm.Finish(ClassName.get(made.element()), UserClass.factoryName(creator));
      return creator(bean).flatMap(start -> plan(bean, start, finish));
    }
    return starter(made, type -> builds(classes.apply(type), "build"))
        .flatMap(start -> byPublicBuilder(bean, start))
        .or(
            () ->
                none(
                    Problem.INACCESSIBLE,
                    "Jackson makes " + made.simpleName() + " with a creator that is not visible"));
  }

  /**
   * A hidden delegate only gathers the members, so a builder that takes each of them stands in for
   * it. It gets those that came, and a null only where the member is marked nullable.
   */
  private Optional<Plan> byPublicBuilder(Bean delegate, ExecutableElement start) {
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
                          + java.util.regex.Pattern.quote(
                              slot.javaName().replaceFirst("^is(?=\\p{Lu})", ""))))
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
        new Plan(
            taken,
            new Declaration.Creator(Mirrors.name(start), Map.of()),
            making,
            delegate.type.annotations()));
  }

  private boolean takes(TypeMirror parameter, TypeMirror value) {
    Types types = symbols.types();
    return types.isAssignable(types.erasure(value), types.erasure(parameter));
  }

  /** The one static method of no arguments that gives such a builder. */
  private Optional<ExecutableElement> starter(UserClass made, Predicate<TypeElement> isBuilder) {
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
        .filter(this::isCallable);
  }

  private boolean builds(UserClass builder, String method) {
    return builder.partsNamed(method).stream()
        .filter(part -> !part.isField() && !symbols.throwsChecked(part.element()))
        .filter(part -> symbols.isSubtype(builder.typeAsMember(part.element()), declared.element()))
        .anyMatch(
            part ->
                visibility.isVisible(part.element()) && visibility.require(part.element(), site));
  }

  private boolean isPlainBean(TypeElement type) {
    if (Mirrors.isPlatform(type)
        || Mirrors.isAbstract(type)
        || type.getKind() == ElementKind.ENUM) {
      return false;
    }
    UserClass delegate = classes.apply(type);
    return !delegate.inheritsPlatformState()
        && !Mirrors.qualified(type).contains(".jackson.")
        && Jackson.find(delegate.annotations(), "JsonDeserialize")
            .filter(a -> !a.values().isEmpty())
            .isEmpty()
        && new Bean(delegate, mode, false, "set", tools, site).creators.delegating.isEmpty();
  }

  private boolean isCallable(ExecutableElement creator) {
    return visibility.isNameable(creator)
        && !Mirrors.isInner(Mirrors.owner(creator))
        && visibility.require(creator, site)
        && visibility.require(Mirrors.owner(creator), site);
  }

  private static TypeElement gives(ExecutableElement creator) {
    return creator.getKind() == ElementKind.CONSTRUCTOR
        ? Mirrors.owner(creator)
        : Mirrors.element(creator.getReturnType());
  }

  private <T> Optional<T> none(Problem problem, String found) {
    obstacles.add(problem, site, found);
    return Optional.empty();
  }
}
