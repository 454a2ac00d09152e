package io.stubwright.processor.read.method;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.ErrorType.Argument;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Reads the {@code RpcError} classes of one service. */
public final class ErrorReader {

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Origins origins;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final DocReader docs;
  private final UserClassReader classes;
  private final TypeReader types;
  private final UsageCheck usage;
  private final Map<String, Optional<ErrorType>> byClass = new HashMap<>();
  private final Map<Integer, ErrorType> byCode = new TreeMap<>();

  public ErrorReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Origins origins,
      TypeLookup lookup,
      Visibility visibility,
      DocReader docs,
      UserClassReader classes,
      TypeReader types,
      UsageCheck usage) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.origins = origins;
    this.lookup = lookup;
    this.visibility = visibility;
    this.docs = docs;
    this.classes = classes;
    this.types = types;
    this.usage = usage;
  }

  /** All that were read, by code. */
  public List<ErrorType> all() {
    return List.copyOf(byCode.values());
  }

  /**
   * Reads a list of exceptions, and returns those that have codes.
   *
   * @param strict whether an unchecked exception needs a code too
   */
  public List<ClassName> read(List<? extends TypeMirror> exceptions, boolean strict, Site site) {
    Types util = symbols.types();
    List<ClassName> found = new ArrayList<>();
    for (TypeMirror exception : exceptions) {
      if (exception.getKind() == TypeKind.ERROR) {
        lookup.unresolved(site, Mirrors.erased(exception));
        continue;
      }
      TypeElement type = Mirrors.element(util.erasure(exception));
      Optional<AnnotationUse> annotation = AnnotationUse.rpc(annotationReader.on(type), "RpcError");
      if (annotation.isPresent()) {
        byClass
            .computeIfAbsent(Mirrors.qualified(type), name -> read(type, annotation.get(), site))
            .ifPresent(error -> found.add(error.type()));
      } else if (strict || symbols.isChecked(exception)) {
        findings.report(
            Problem.UNDECLARED_EXCEPTION, site, Mirrors.qualified(type) + " has no @RpcError");
      }
    }
    return found.stream().distinct().toList();
  }

  private Optional<ErrorType> read(TypeElement type, AnnotationUse annotation, Site usedAt) {
    String name = Mirrors.name(type);
    Site site = usedAt.at(type, "").withPath(name);
    origins.putType(site, Mirrors.qualified(type));
    int code = annotation.integer("code", 0);

    visibility.require(type, usedAt);
    UserClass exception = classes.read(type, site);
    Optional<UserClass.Part> getter =
        getter(exception, "data").or(() -> getter(exception, "getData"));
    Optional<TypeMirror> dataType = getter.map(part -> exception.typeAsMember(part.element()));
    TypeUse data = getter.map(part -> data(part, site)).orElse(null);
    Optional<List<Argument>> constructor =
        Mirrors.isInner(type) ? Optional.empty() : constructor(exception, dataType, site);
    if (constructor.isEmpty()) {
      String from =
          getter
              .map(UserClass.Part::element)
              .map(
                  g ->
                      " from what "
                          + Mirrors.name(Mirrors.owner(g))
                          + "."
                          + Mirrors.name(g)
                          + "() returns")
              .orElse("");
      findings.report(Problem.BAD_ERROR_CLASS, site, "a client cannot make this exception" + from);
      return Optional.empty();
    }
    ErrorType error =
        new ErrorType(
            ClassName.get(type),
            code,
            annotation.text("message", ""),
            data,
            getter.map(part -> Mirrors.name(part.element())).orElse(null),
            constructor.get(),
            docs.of(type));
    ErrorType other = byCode.putIfAbsent(code, error);
    if (other != null) {
      String found = name + " and " + other.type().simpleName() + " both have the code " + code;
      findings.report(Problem.DUPLICATE_ERROR_CODE, usedAt, found);
    }
    return Optional.of(error);
  }

  private static Optional<UserClass.Part> getter(UserClass exception, String name) {
    return exception.partsNamed(name).stream().filter(part -> !part.isField()).reduce((a, b) -> b);
  }

  private TypeUse data(UserClass.Part getter, Site site) {
    Site here = site.at(getter.element(), "." + Mirrors.name(getter.element()) + "()");
    visibility.require(getter.element(), here);
    if (symbols.throwsChecked(getter.element())) {
      findings.report(Problem.BAD_ERROR_CLASS, here, "it throws a checked exception");
    }
    TypeAnnotations typeAnnotations = annotationReader.of(getter.element());
    TypeUse data =
        types.read(Mirrors.valueType(getter.element()), typeAnnotations, getter.bindings(), here);
    usage.later(data, here);
    return data;
  }

  /**
   * The arguments of the constructor that a client calls. One that takes the message is preferred.
   */
  private Optional<List<Argument>> constructor(
      UserClass type, Optional<TypeMirror> data, Site site) {
    List<List<Argument>> shapes =
        data.isEmpty()
            ? List.of(List.of(Argument.MESSAGE), List.of())
            : List.of(
                List.of(Argument.MESSAGE, Argument.DATA),
                List.of(Argument.DATA, Argument.MESSAGE),
                List.of(Argument.DATA));
    for (List<Argument> shape : shapes) {
      for (ExecutableElement constructor : type.constructors()) {
        if (visibility.isVisible(constructor)
            && !symbols.throwsChecked(constructor)
            && takes(constructor, shape, data)) {
          visibility.require(constructor, site);
          return Optional.of(shape);
        }
      }
    }
    return Optional.empty();
  }

  private boolean takes(
      ExecutableElement constructor, List<Argument> shape, Optional<TypeMirror> data) {
    if (constructor.getParameters().size() != shape.size()) {
      return false;
    }
    for (int i = 0; i < shape.size(); i++) {
      TypeMirror parameter = constructor.getParameters().get(i).asType();
      boolean fits =
          shape.get(i) == Argument.MESSAGE
              ? Mirrors.erased(parameter).equals("java.lang.String")
              : symbols.types().isAssignable(data.orElseThrow(), parameter);
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
