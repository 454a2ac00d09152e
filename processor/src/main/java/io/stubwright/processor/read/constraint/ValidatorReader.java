package io.stubwright.processor.read.constraint;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.ConstraintUses;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Chooses a constraint's {@code ConstraintValidator} for a type, and sees that it can be made. */
final class ValidatorReader {
  private static final Set<String> INJECTION =
      Set.of("Autowired", "Inject", "Resource", "Value", "PersistenceContext", "PostConstruct");

  private static final String NO_INJECTION =
      ", and generated code makes a validator with new and no arguments; make that check in the"
          + " implementation, and put the constraint in a group other than the default";

  /** A validator, the package of its API, and the erasure of the type that it takes. */
  private record Candidate(TypeElement type, String api, TypeMirror takes) {}

  private final Symbols symbols;
  private final AnnotationReader annotations;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final InstanceReader instances;

  ValidatorReader(
      Symbols symbols, AnnotationReader annotations, TypeLookup lookup, Visibility visibility) {
    this.symbols = symbols;
    this.annotations = annotations;
    this.lookup = lookup;
    this.visibility = visibility;
    this.instances = new InstanceReader(annotations.constraints(), lookup, visibility);
  }

  /** Empty if the constraint has no validator of its own. */
  Optional<Constraint.Validator> read(AnnotationUse annotation, Subject subject) {
    List<TypeElement> named = new ArrayList<>();
    for (String name : annotations.constraints().validators(annotation)) {
      named.add(
          lookup
              .require(name, subject.site())
              .orElseThrow(() -> new Unenforceable("names a validator that is missing")));
    }
    HibernateRules.validatorOf(annotation)
        .flatMap(symbols::type)
        .map(this::requireUnnamedModule)
        .ifPresent(named::add);
    if (named.isEmpty()) {
      return Optional.empty();
    }
    if (annotation.text("validationAppliesTo", "").equals("PARAMETERS")
        || named.stream().noneMatch(this::takesOneValue)) {
      throw new Unenforceable("is across parameters; put them in one @RpcParams class with it");
    }
    Candidate chosen = choose(named.stream().filter(this::takesOneValue).toList(), subject);
    requireMakeable(chosen.type(), subject);
    return Optional.of(
        new Constraint.Validator(
            chosen.api(),
            ClassName.get(chosen.type()),
            !chosen.type().getTypeParameters().isEmpty(),
            instances.read(annotation, subject.site()),
            subject.wireNames()));
  }

  private TypeElement requireUnnamedModule(TypeElement hibernates) {
    ModuleElement module = symbols.elements().getModuleOf(hibernates);
    if (module != null && !module.isUnnamed()) {
      throw new Unenforceable("needs a validator that Hibernate's module does not export");
    }
    return hibernates;
  }

  private boolean takesOneValue(TypeElement validator) {
    return annotations.on(validator).stream()
        .filter(
            a ->
                ConstraintUses.isValidation(
                    a.name(), "constraintvalidation.SupportedValidationTarget"))
        .allMatch(a -> a.list("value", String.class).contains("ANNOTATED_ELEMENT"));
  }

  /** The one whose type is the most specific of those that the value has. */
  private Candidate choose(List<TypeElement> validators, Subject subject) {
    Types types = symbols.types();
    TypeMirror value =
        subject.javaType().getKind().isPrimitive()
            ? types.boxedClass((PrimitiveType) subject.javaType()).asType()
            : subject.javaType();
    List<Candidate> fitting =
        validators.stream()
            .flatMap(type -> candidate(type, type.asType()).stream())
            .filter(c -> value.getKind() != TypeKind.VOID)
            .filter(c -> types.isSubtype(types.erasure(value), c.takes()))
            .toList();
    if (fitting.isEmpty()) {
      throw new Unenforceable("has no validator for " + Mirrors.erased(value));
    }
    return fitting.stream()
        .filter(c -> fitting.stream().allMatch(other -> types.isSubtype(c.takes(), other.takes())))
        .findFirst()
        .orElseThrow(
            () -> new Unenforceable("has several validators for " + Mirrors.erased(value)));
  }

  private Optional<Candidate> candidate(TypeElement validator, TypeMirror supertype) {
    String name = Mirrors.erased(supertype);
    if (ConstraintUses.isValidation(name, "ConstraintValidator")) {
      List<? extends TypeMirror> arguments = ((DeclaredType) supertype).getTypeArguments();
      TypeMirror takes =
          arguments.isEmpty()
              ? symbols.type("java.lang.Object").orElseThrow().asType()
              : symbols.types().erasure(arguments.get(1));
      return Optional.of(new Candidate(validator, name.substring(0, name.lastIndexOf('.')), takes));
    }
    return symbols.types().directSupertypes(supertype).stream()
        .flatMap(parent -> candidate(validator, parent).stream())
        .findFirst();
  }

  private void requireMakeable(TypeElement validator, Subject subject) {
    String has = "has the validator " + Mirrors.name(validator) + ", which ";
    if (symbols.isSubtype(
        validator.asType(),
        "org.hibernate.validator.constraintvalidation.HibernateConstraintValidator")) {
      throw new Unenforceable(has + "needs Hibernate's engine; implement ConstraintValidator");
    }
    if (Mirrors.isAbstract(validator) || Mirrors.isInner(validator)) {
      throw new Unenforceable(has + "is abstract or an inner class");
    }
    Optional<Element> injected = injected(validator);
    if (injected.isPresent()) {
      boolean isConstructor = injected.get().getKind() == ElementKind.CONSTRUCTOR;
      String where = isConstructor ? "its constructor" : Mirrors.name(injected.get());
      throw new Unenforceable(has + "needs injection into " + where + NO_INJECTION);
    }
    ExecutableElement constructor =
        ElementFilter.constructorsIn(validator.getEnclosedElements()).stream()
            .filter(c -> c.getParameters().isEmpty() && !symbols.throwsChecked(c))
            .findFirst()
            .orElseThrow(() -> new Unenforceable(has + "takes arguments" + NO_INJECTION));
    if (visibility.require(validator, subject.site())) {
      visibility.require(constructor, subject.site());
    }
  }

  private Optional<Element> injected(TypeElement type) {
    for (Element member : symbols.members(type)) {
      boolean isPlainConstructor =
          member.getKind() == ElementKind.CONSTRUCTOR
              && ((ExecutableElement) member).getParameters().isEmpty();
      if (!isPlainConstructor
          && !(member instanceof TypeElement)
          && annotations.on(member).stream().anyMatch(a -> INJECTION.contains(a.simpleName()))) {
        return Optional.of(member);
      }
    }
    return type.getSuperclass().getKind() == TypeKind.DECLARED
        ? injected(Mirrors.element(type.getSuperclass()))
        : Optional.empty();
  }
}
