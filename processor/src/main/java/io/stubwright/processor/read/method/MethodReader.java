package io.stubwright.processor.read.method;

import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.text.Javadoc;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/** Reads the methods of one service. */
public final class MethodReader {
  /** The methods that the generated client has besides those of the service. */
  private static final Set<String> OF_THE_CLIENT =
      Set.of(
          "async()",
          "in(io.stubwright.RpcBatch)",
          "toString()",
          "hashCode()",
          "clone()",
          "finalize()",
          "equals(java.lang.Object)");

  private static final String STRUCTURE = "paramStructure";

  private final Findings findings;
  private final Origins origins;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final ErrorReader errors;
  private final ParamReader params;
  private final ResultReader results;
  private final PolicyReader policies;
  private final SubscriptionReader subscriptions;
  private final MethodNames names = new MethodNames();
  private final Set<String> overloaded = new HashSet<>();

  public MethodReader(
      Findings findings,
      Origins origins,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      ErrorReader errors,
      ParamReader params,
      ResultReader results,
      PolicyReader policies) {
    this.findings = findings;
    this.origins = origins;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.errors = errors;
    this.params = params;
    this.results = results;
    this.policies = policies;
    this.subscriptions = new SubscriptionReader(findings);
  }

  /** The methods that are served. A default method is not: it runs on the caller's side. */
  public List<Method> readAll(List<Signature> signatures, AnnotationUse rpcService, Site service) {
    String namespace = rpcService.value();
    String structure = rpcService.text(STRUCTURE, "");
    // A namespace such as "eth_" or "textDocument/" brings its own separator.
    String prefix = namespace.matches("|.*[._/]") ? namespace : namespace + ".";
    Set<String> seen = new HashSet<>();
    signatures.stream()
        .map(each -> Mirrors.name(each.nearest().method()))
        .filter(name -> !seen.add(name))
        .forEach(overloaded::add);
    return signatures.stream()
        .flatMap(each -> read(each, prefix, structure, service).stream())
        .toList();
  }

  private Optional<Method> read(
      Signature signature, String prefix, String usualStructure, Site service) {
    ExecutableElement element = signature.nearest().method();
    String javaName = Mirrors.name(element);
    String parameterTypes = overloaded.contains(javaName) ? parameterTypes(element) : "";
    Site bare = service.at(element, "." + javaName + parameterTypes);
    Site site = parameterTypes.isEmpty() ? bare.then("()") : bare;
    if (OF_THE_CLIENT.contains(Mirrors.key(element))) {
      findings.report(Problem.HIDES_CLIENT_METHOD, site, "the client has a method of this name");
      return Optional.empty();
    }
    if (element.isDefault()) {
      annotationCheck.allowOnly(
          signature.ownAnnotations(), site, "on a default method, which is not served");
      return Optional.empty();
    }
    if (!element.getTypeParameters().isEmpty()) {
      findings.report(Problem.GENERIC_METHOD, site, "it is generic");
      return Optional.empty();
    }
    TypeAnnotations typeAnnotations = signature.annotationsOf(declared -> declared);
    List<AnnotationUse> annotations = typeAnnotations.here();
    annotationCheck.allowOnly(
        annotations,
        site,
        "on a method",
        "RpcMethod",
        "RpcNotification",
        "RpcSubscription",
        "RpcRequires",
        "RpcRateLimit",
        "RpcReadOnly",
        "RpcExample",
        "RpcCodec",
        "RpcSchema");
    for (AnnotationUse annotation :
        annotations.stream().filter(AnnotationUse::isJackson).toList()) {
      findings.report(
          Problem.UNSUPPORTED_JACKSON,
          site,
          "@" + annotation.simpleName() + " is not honoured on a method");
    }
    signature.methods().forEach(declared -> visibility.require(declared, site));
    Optional<AnnotationUse> rpcMethod = AnnotationUse.rpc(annotations, "RpcMethod");
    String name = rpcMethod.map(AnnotationUse::value).orElse(prefix + javaName);
    String structure = rpcMethod.map(a -> a.text(STRUCTURE, usualStructure)).orElse(usualStructure);
    WireNames.checkMethod(name, "wire name", findings, site);
    Method.Subscription subscription = subscriptions.read(annotations, site);
    String label = Method.label(name, subscription);
    origins.putMethod(site, label);
    Javadoc javadoc = signature.javadoc();
    List<Param> parameters = params.read(signature, label, javadoc, bare);
    Method.Result result = results.read(signature, typeAnnotations, javadoc, site);
    boolean notification = AnnotationUse.rpc(annotations, "RpcNotification").isPresent();
    if (notification && element.getReturnType().getKind() != TypeKind.VOID) {
      findings.report(Problem.NOTIFICATION_RESULT, site, "it returns a value");
    }
    List<Method.Thrown> thrown =
        errors.read(signature.thrown(), false, site).stream()
            .map(type -> new Method.Thrown(type, javadoc.tag("throws " + type.simpleName())))
            .toList();
    Method method =
        new Method(
            javaName,
            name,
            parameters,
            structure.equals("BY_POSITION")
                || (subscription != null && subscription.kind() != null),
            element.isVarArgs(),
            signature.withDefaults(),
            result,
            notification,
            subscription,
            thrown,
            policies.read(signature, annotations, site),
            javadoc.doc(signature.isDeprecated()));
    subscriptions.check(method, site);
    names
        .claim(method, javaName + (parameterTypes.isEmpty() ? "()" : parameterTypes))
        .map(clash -> "\"" + clash.name() + "\" is also the name of " + clash.owner())
        .ifPresent(found -> findings.report(Problem.DUPLICATE_METHOD, site, found));
    return Optional.of(method);
  }

  /** What tells a method from its overloads: {@code (String, int)}. */
  private static String parameterTypes(ExecutableElement method) {
    return method.getParameters().stream()
        .map(parameter -> Mirrors.erased(parameter.asType()).replaceFirst(".*\\.", ""))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
