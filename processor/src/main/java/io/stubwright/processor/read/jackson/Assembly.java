package io.stubwright.processor.read.jackson;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ObjectForm.SetterOrder;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.CreatorCall;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds how Jackson would make a class: directly, by a builder, or from a delegate. */
final class Assembly {
  /**
   * @param annotations those of the class that takes the members
   * @param order in which Jackson calls the setters
   */
  record Plan(
      Taken taken,
      Declaration.Creator creator,
      ObjectForm.Making making,
      List<AnnotationUse> annotations,
      SetterOrder order) {}

  private final Introspection tools;
  private final Symbols symbols;
  private final Visibility visibility;
  private final Function<TypeElement, UserClass> classes;
  private final Mode mode;
  private final UserClass declared;
  private final Obstacles obstacles;
  private final Site site;
  private final Builders builders;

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
    this.builders = new Builders(tools, classes, declared, site);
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
                  taken,
                  call.creator(),
                  new ObjectForm.Direct(),
                  declared.annotations(),
                  order(creator, false));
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
    return Optional.of(
        new Plan(
            taken,
            call.creator(),
            making,
            bean.type.annotations(),
            order(creator, finish != null && finish.host() == null)));
  }

  /** Jackson stacks up what comes before it calls a creator, which Jackson 3 does at the end. */
  private SetterOrder order(ExecutableElement creator, boolean isOfBuilder) {
    if (creator.getParameters().isEmpty()) {
      return SetterOrder.AS_GIVEN;
    }
    return mode == Mode.JACKSON_2 || isOfBuilder
        ? SetterOrder.REVERSED_UNTIL_CREATED
        : SetterOrder.REVERSED;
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
    if (!builders.builds(builder, build)) {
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
            : builders
                .starter(made, type -> symbols.isSubtype(builder.element().asType(), type))
                .or(() -> creator(bean));
    Optional<Plan> plan = start.flatMap(c -> plan(bean, c, new ObjectForm.Finish(null, build)));
    if (plan.isPresent() && Builders.gives(start.orElseThrow()).equals(builder.element())) {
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
    return builders
        .starter(made, type -> builders.builds(classes.apply(type), "build"))
        .flatMap(start -> builders.inPlaceOf(bean, start))
        .or(
            () ->
                none(
                    Problem.INACCESSIBLE,
                    "Jackson makes " + made.simpleName() + " with a creator that is not visible"));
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
    return tools.isCallable(creator, site);
  }

  private <T> Optional<T> none(Problem problem, String found) {
    obstacles.add(problem, site, found);
    return Optional.empty();
  }
}
