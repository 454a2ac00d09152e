package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.ErrorType;
import io.stubwright.processor.model.ErrorType.Argument;
import io.stubwright.processor.model.TypeUse;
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
final class ErrorReader {
  private static final int CANCELLED = -32800;

  private final Reading reading;
  private final TypeReader types;
  private final UsageCheck usage;
  private final Map<String, Optional<ErrorType>> byClass = new HashMap<>();
  private final Map<Integer, ErrorType> byCode = new TreeMap<>();

  ErrorReader(Reading reading, TypeReader types, UsageCheck usage) {
    this.reading = reading;
    this.types = types;
    this.usage = usage;
  }

  /** All that were read, by code. */
  List<ErrorType> all() {
    return List.copyOf(byCode.values());
  }

  /**
   * Reads a list of exceptions, and returns those that have codes.
   *
   * @param strict whether an unchecked exception needs a code too
   */
  List<ClassName> read(List<? extends TypeMirror> exceptions, boolean strict, Site site) {
    Types util = reading.compilation.types();
    List<ClassName> found = new ArrayList<>();
    for (TypeMirror exception : exceptions) {
      if (exception.getKind() == TypeKind.ERROR) {
        reading.unresolved(site, Mirrors.erased(exception));
        continue;
      }
      TypeElement type = Mirrors.element(util.erasure(exception));
      Optional<Anno> anno = Anno.rpc(reading.annotations.on(type), "RpcError");
      if (anno.isPresent()) {
        byClass
            .computeIfAbsent(Mirrors.qualified(type), name -> read(type, anno.get(), site))
            .ifPresent(error -> found.add(error.type()));
      } else if (strict || reading.isChecked(exception)) {
        reading.report(
            Problem.UNDECLARED_EXCEPTION, site, Mirrors.qualified(type) + " has no @RpcError");
      }
    }
    return found.stream().distinct().toList();
  }

  private Optional<ErrorType> read(TypeElement type, Anno anno, Site usedAt) {
    String name = Mirrors.name(type);
    Site site = new Site(reading.at(usedAt, type, "").element(), name);
    reading.origins.put(site, "type", Mirrors.qualified(type));
    int code = anno.integer("code", 0);
    if ((code >= -32768 && code <= -32100) || code == CANCELLED) {
      reading.report(Problem.RESERVED_ERROR_CODE, site, "its code is " + code);
    }
    reading.use(type, usedAt);
    UserClass exception = UserClass.of(reading, type, site);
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
      reading.report(Problem.BAD_ERROR_CLASS, site, "a client cannot make this exception" + from);
      return Optional.empty();
    }
    ErrorType error =
        new ErrorType(
            ClassName.get(type),
            code,
            anno.text("message", ""),
            data,
            getter.map(part -> Mirrors.name(part.element())).orElse(null),
            constructor.get(),
            reading.facts.javadoc(type).doc(reading.isDeprecated(type)));
    ErrorType other = byCode.putIfAbsent(code, error);
    if (other != null) {
      String found = name + " and " + other.type().simpleName() + " both have the code " + code;
      reading.report(Problem.DUPLICATE_ERROR_CODE, usedAt, found);
    }
    return Optional.of(error);
  }

  private static Optional<UserClass.Part> getter(UserClass exception, String name) {
    return exception.partsNamed(name).stream().filter(part -> !part.isField()).reduce((a, b) -> b);
  }

  private TypeUse data(UserClass.Part getter, Site site) {
    Site here = reading.at(site, getter.element(), "." + Mirrors.name(getter.element()) + "()");
    reading.use(getter.element(), here);
    if (reading.throwsChecked(getter.element())) {
      reading.report(Problem.BAD_ERROR_CLASS, here, "it throws a checked exception");
    }
    Notes notes = reading.annotations.of(getter.element());
    TypeUse data = types.read(Mirrors.valueType(getter.element()), notes, getter.scope(), here);
    usage.later(data, here);
    return data;
  }

  /** The first shape that a constructor has; those that keep the message come first. */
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
        if (reading.isVisible(constructor)
            && !reading.throwsChecked(constructor)
            && takes(constructor, shape, data)) {
          reading.use(constructor, site);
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
              : reading.compilation.types().isAssignable(data.orElseThrow(), parameter);
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
