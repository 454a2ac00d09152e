package io.stubwright.processor.read;

import io.stubwright.processor.model.Method;
import io.stubwright.processor.model.Method.Shape;
import io.stubwright.processor.model.Param;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads the methods of one service. */
final class MethodReader {
  private static final Map<String, Shape> SHAPES =
      Map.of(
          "java.util.concurrent.CompletableFuture", Shape.FUTURE,
          "java.util.concurrent.CompletionStage", Shape.STAGE,
          "java.util.stream.Stream", Shape.STREAM,
          "java.util.concurrent.Flow.Publisher", Shape.PUBLISHER);
  private static final Set<String> OF_THE_CLIENT =
      Set.of(
          "async()",
          "in(io.stubwright.RpcBatch)",
          "toString()",
          "hashCode()",
          "clone()",
          "finalize()",
          "equals(java.lang.Object)");

  private final Reading reading;
  private final TypeReader types;
  private final ErrorReader errors;
  private final UsageCheck usage;
  private final String prefix;
  private final Map<String, String> javaNames = new HashMap<>();

  MethodReader(
      Reading reading, TypeReader types, ErrorReader errors, UsageCheck usage, String namespace) {
    this.reading = reading;
    this.types = types;
    this.errors = errors;
    this.usage = usage;
    // A namespace such as "eth_" or "textDocument/" brings its own separator.
    this.prefix = namespace.matches("|.*[._/]") ? namespace : namespace + ".";
  }

  static boolean isResultShape(String className) {
    return SHAPES.containsKey(className);
  }

  static boolean isLegalName(String name) {
    return !name.isBlank() && name.chars().noneMatch(Character::isISOControl);
  }

  /** Empty for a default method, which runs on the caller's side. */
  Optional<Method> read(Signature signature, Site service) {
    ExecutableElement element = signature.nearest().method();
    String javaName = Mirrors.name(element);
    Site bare = reading.at(service, element, "." + javaName);
    Site site = bare.then("()");
    if (OF_THE_CLIENT.contains(Mirrors.key(element))) {
      reading.report(Problem.HIDES_CLIENT_METHOD, site, "the client has a method of this name");
      return Optional.empty();
    }
    if (element.isDefault()) {
      reading.allowOnly(
          reading.annotations.on(element), site, "on a default method, which is not served");
      return Optional.empty();
    }
    if (!element.getTypeParameters().isEmpty()) {
      reading.report(Problem.GENERIC_METHOD, site, "it is generic");
      return Optional.empty();
    }
    Notes notes = signature.notes(reading, method -> method);
    List<Anno> annotations = notes.here();
    reading.allowOnly(
        annotations,
        site,
        "on a method",
        "RpcMethod",
        "RpcNotification",
        "RpcRequires",
        "RpcRateLimit",
        "RpcReadOnly",
        "RpcExample",
        "RpcCodec");
    for (Anno anno : annotations.stream().filter(Jackson::owns).toList()) {
      reading.report(
          Problem.UNSUPPORTED_JACKSON,
          site,
          "@" + anno.simpleName() + " is not honoured on a method");
    }
    signature.declarations.forEach(declared -> reading.use(declared.method(), site));
    String name = Anno.rpc(annotations, "RpcMethod").map(Anno::value).orElse(prefix + javaName);
    checkName(name, javaName, site);
    reading.origins.put(site, "method", name);
    Javadoc javadoc =
        signature.declarations.stream()
            .map(d -> reading.facts.javadoc(d.method()))
            .reduce(Javadoc::or)
            .orElseThrow();
    List<Param> params =
        new ParamReader(reading, types, usage).read(signature, name, javadoc, bare);
    Method.Result result = result(signature, notes, javadoc, site);
    boolean notification = Anno.rpc(annotations, "RpcNotification").isPresent();
    if (notification && element.getReturnType().getKind() != TypeKind.VOID) {
      reading.report(Problem.NOTIFICATION_RESULT, site, "it returns a value");
    }
    List<Method.Thrown> thrown =
        errors.read(signature.thrown(reading), false, site).stream()
            .map(type -> new Method.Thrown(type, javadoc.tag("throws " + type.simpleName())))
            .toList();
    return Optional.of(
        new Method(
            javaName,
            name,
            params,
            element.isVarArgs(),
            result,
            notification,
            thrown,
            new PolicyReader(reading, site).read(signature, annotations),
            javadoc.doc(reading.isDeprecated(element))));
  }

  private void checkName(String name, String javaName, Site site) {
    String other = javaNames.putIfAbsent(name, javaName);
    if (other != null) {
      reading.report(
          Problem.DUPLICATE_METHOD, site, "\"" + name + "\" is also the name of " + other + "()");
    } else if (name.startsWith("rpc.") || name.startsWith("$/")) {
      reading.report(Problem.RESERVED_NAME, site, "its wire name is \"" + name + "\"");
    } else if (!isLegalName(name)) {
      reading.report(Problem.ILLEGAL_NAME, site, "its wire name is \"" + name + "\"");
    }
  }

  private Method.Result result(Signature signature, Notes notes, Javadoc javadoc, Site site) {
    Scope.Binding returned =
        signature.nearest().scope().resolve(signature.nearest().method().getReturnType(), notes);
    TypeMirror mirror = returned.type();
    Notes inner = returned.notes();
    Shape shape = SHAPES.getOrDefault(Mirrors.erased(mirror), Shape.VALUE);
    if (shape != Shape.VALUE && !((DeclaredType) mirror).getTypeArguments().isEmpty()) {
      // What is said of a future is said of its value; a stream's size cannot be known.
      List<Anno> outer =
          inner.here().stream()
              .filter(a -> !a.simpleName().matches("Nullable|No[nt]Null"))
              .toList();
      if (shape.isStream()) {
        new ConstraintReader(reading).refuseAll(outer, site, "on a stream, not on its items");
        outer = outer.stream().filter(Anno::isRpc).toList();
      }
      mirror = ((DeclaredType) mirror).getTypeArguments().get(0);
      inner = inner.argument(0).and(Notes.of("", outer));
    }
    TypeUse type = types.read(mirror, inner, returned.scope(), site).withWildcard(false);
    if (shape == Shape.PUBLISHER && (type.nullable() || type.is(ScalarKind.VOID))) {
      reading.report(
          Problem.UNSUPPORTED_TYPE, site, "a Flow.Publisher cannot emit null; use Optional");
    }
    usage.later(type, site);
    return new Method.Result(
        shape,
        type,
        new Literals(reading).read(notes.here(), "RpcExample", type, site),
        javadoc.tag("return"));
  }
}
