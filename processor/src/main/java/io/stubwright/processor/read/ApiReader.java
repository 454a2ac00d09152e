package io.stubwright.processor.read;

import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.method.MethodNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;

/** Reads one {@code RpcApi}, and checks that its services fit in one endpoint. */
public final class ApiReader {
  private final Readings readings;
  private final Symbols symbols;
  private final QualifiedNameable element;
  private final AnnotationReader annotations;
  private final Origins origins;
  private final List<Finding> findings = new ArrayList<>();

  private ApiReader(Readings readings, QualifiedNameable element) {
    this.readings = readings;
    this.symbols = readings.symbols();
    this.element = element;
    this.annotations = new AnnotationReader(symbols);
    this.origins = new Origins(element);
  }

  /**
   * Reads an annotated type or package.
   *
   * @throws NeedsLaterRound if it needs what another processor has yet to write
   */
  public static ReadResult read(Readings readings, QualifiedNameable element) {
    return new ApiReader(readings, element).read();
  }

  private ReadResult read() {
    List<AnnotationUse> own = annotations.on(element);
    AnnotationUse annotation = AnnotationUse.rpc(own, "RpcApi").orElseThrow();
    String title = annotation.text("title", "");
    String version = annotation.text("version", "");
    List<String> names = annotation.list("services", String.class);
    if (title.isBlank() || version.isBlank() || names.isEmpty()) {
      report(Problem.BAD_API, "its title, version or list of services is empty");
    }
    if (AnnotationUse.rpc(own, "RpcService").isPresent()) {
      report(Problem.BAD_API, "a service has a document of its own under this name");
    }
    List<Service> services = new ArrayList<>();
    Set<String> listed = new HashSet<>();
    for (String name : names) {
      if (listed.add(name)) {
        service(name).ifPresent(services::add);
      } else {
        report(Problem.BAD_API, name + " is listed twice");
      }
    }
    checkClashes(services);
    Api api =
        new Api(
            element.getQualifiedName().toString(),
            title,
            version,
            new SourceFacts(symbols).javadoc(element).doc(false),
            List.copyOf(services));
    return new ReadResult(findings.isEmpty() ? api : null, findings, List.of(), origins, Map.of());
  }

  private Optional<Service> service(String name) {
    Optional<TypeElement> type =
        name.equals(AnnotationUse.UNRESOLVED) ? Optional.empty() : symbols.type(name);
    if (type.isEmpty() && !symbols.isLastRound()) {
      throw new NeedsLaterRound();
    }
    if (type.flatMap(found -> AnnotationUse.rpc(annotations.on(found), "RpcService")).isEmpty()) {
      report(Problem.BAD_API, name + " is not an @RpcService");
      return Optional.empty();
    }
    ServiceReading reading = readings.of(type.get(), origins);
    findings.addAll(reading.findings());
    return Optional.ofNullable(reading.service());
  }

  private void checkClashes(List<Service> services) {
    MethodNames methods = new MethodNames();
    Map<Integer, ErrorType> codes = new HashMap<>();
    for (Service service : services) {
      for (Method method : service.methods()) {
        String own = service.type().simpleName();
        methods
            .claim(method, own)
            .map(clash -> clash.owner() + " and " + own + " both have \"" + clash.name() + "\"")
            .ifPresent(found -> report(Problem.DUPLICATE_METHOD, found));
      }
      for (ErrorType error : service.errors()) {
        ErrorType other = codes.putIfAbsent(error.code(), error);
        if (other != null && !other.type().equals(error.type())) {
          String both = other.type().simpleName() + " and " + error.type().simpleName();
          report(Problem.DUPLICATE_ERROR_CODE, both + " both have the code " + error.code());
        }
      }
    }
  }

  private void report(Problem problem, String found) {
    findings.add(new Finding(problem, element.getQualifiedName() + ": " + found, element));
  }
}
