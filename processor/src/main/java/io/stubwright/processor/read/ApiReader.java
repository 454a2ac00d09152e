package io.stubwright.processor.read;

import io.stubwright.processor.model.Api;
import io.stubwright.processor.model.ErrorType;
import io.stubwright.processor.model.Method;
import io.stubwright.processor.model.Service;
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
  private final Compilation compilation;
  private final QualifiedNameable element;
  private final Annotations annotations;
  private final Origins origins;
  private final List<Finding> findings = new ArrayList<>();

  private ApiReader(Compilation compilation, QualifiedNameable element) {
    this.compilation = compilation;
    this.element = element;
    this.annotations = new Annotations(compilation);
    this.origins = new Origins(element);
  }

  /**
   * Reads an annotated type or package.
   *
   * @throws NotYet if it needs what another processor has yet to write
   */
  public static Outcome read(Compilation compilation, QualifiedNameable element) {
    return new ApiReader(compilation, element).read();
  }

  private Outcome read() {
    List<Anno> own = annotations.on(element);
    Anno anno = Anno.rpc(own, "RpcApi").orElseThrow();
    String title = anno.text("title", "");
    String version = anno.text("version", "");
    List<String> names = anno.list("services", String.class);
    if (title.isBlank() || version.isBlank() || names.isEmpty()) {
      report(Problem.BAD_API, "its title, version or list of services is empty");
    }
    if (Anno.rpc(own, "RpcService").isPresent()) {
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
            new SourceFacts(compilation).javadoc(element).doc(false),
            List.copyOf(services));
    return new Outcome(findings.isEmpty() ? api : null, findings, origins, Map.of());
  }

  private Optional<Service> service(String name) {
    Optional<TypeElement> type =
        name.equals(Anno.UNRESOLVED) ? Optional.empty() : compilation.type(name);
    if (type.isEmpty() && !compilation.isLastRound()) {
      throw new NotYet();
    }
    if (type.flatMap(found -> Anno.rpc(annotations.on(found), "RpcService")).isEmpty()) {
      report(Problem.BAD_API, name + " is not an @RpcService");
      return Optional.empty();
    }
    ServiceReader reader = new ServiceReader(compilation, type.get(), origins);
    Optional<Service> service = reader.read();
    findings.addAll(reader.findings());
    return service;
  }

  private void checkClashes(List<Service> services) {
    Map<String, Service> methods = new HashMap<>();
    Map<Integer, ErrorType> codes = new HashMap<>();
    for (Service service : services) {
      for (Method method : service.methods()) {
        Service other = methods.putIfAbsent(method.name(), service);
        if (other != null) {
          String both = other.type().simpleName() + " and " + service.type().simpleName();
          report(Problem.DUPLICATE_METHOD, both + " both have \"" + method.name() + "\"");
        }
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
