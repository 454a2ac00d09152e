package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The names in one service's generated code that several emitters must agree on. */
public final class ServiceNames {
  public static final String DISPATCHER = "Dispatcher";
  public static final String CLIENT = "Client";
  public static final String ERRORS = "Errors";
  public static final String METHODS = "Methods";
  public static final String CODECS = "Codecs";
  public static final String OPEN_RPC = "OpenRpc";

  private final Service service;
  private final JavaTypes types;

  private final Map<String, String> methodConstants = new HashMap<>();
  private final Map<Integer, String> errorConstants = new HashMap<>();
  private final Set<String> packageRoots = new HashSet<>(List.of("java", "io"));

  public ServiceNames(Service service, JavaTypes types) {
    this.service = service;
    this.types = types;
    Identifiers methods = new Identifiers(List.of("ALL", "UUID", "URI"));
    for (Method method : service.methods()) {
      methodConstants.put(method.label(), methods.take(Java.constantCase(method.javaName())));
    }
    Identifiers errors = new Identifiers(List.of());
    for (ErrorType error : service.errors()) {
      String name = Java.constantCase(error.type().simpleName());
      errorConstants.put(
          error.code(),
          errors.take(name.equals(error.type().simpleName()) ? name + "_ERROR" : name));
    }
    packageRoots.add(root(service.type()));
    service.catalog().declarations().keySet().forEach(name -> packageRoots.add(root(name)));
  }

  public static ClassName generated(ClassName service, String suffix) {
    return ClassName.get(service.packageName(), String.join("_", service.simpleNames()) + suffix);
  }

  public ClassName generated(String suffix) {
    return generated(service.type(), suffix);
  }

  public ClassName serviceType() {
    return types.className(service.type());
  }

  public String constant(Method method) {
    return Objects.requireNonNull(methodConstants.get(method.label()));
  }

  public String constant(ErrorType error) {
    return Objects.requireNonNull(errorConstants.get(error.code()));
  }

  /** Names for the classes nested in a generated one. None hides a type of the package. */
  public Identifiers nestedClasses(Collection<String> reserved) {
    Set<String> all = new HashSet<>(service.surroundings().packageTypes());
    all.addAll(reserved);
    return new Identifiers(all);
  }

  /** Names for variables. None obscures a package, in case a class must be written in full. */
  public Identifiers variables(String... reserved) {
    List<String> all = new ArrayList<>(packageRoots);
    all.addAll(List.of(reserved));
    return new Identifiers(all);
  }

  private static String root(ClassName name) {
    return name.packageName().replaceFirst("\\..*", "");
  }
}
