package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.ErrorType;
import io.stubwright.processor.model.Method;
import io.stubwright.processor.model.Service;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the emitters of one service share: the model, and the names that they agree on. */
final class Unit {
  static final String DISPATCHER = "Dispatcher";
  static final String CLIENT = "Client";
  static final String ERRORS = "Errors";
  static final String METHODS = "Methods";
  static final String CODECS = "Codecs";
  static final String OPEN_RPC = "OpenRpc";

  final Service service;
  final Catalog catalog;
  final JavaTypes types;
  final Codecs codecs;

  /** Simple names that an import would not reach, because an inherited type hides them. */
  final Set<String> inheritedNames = new HashSet<>(List.of("Headers", "Invocation"));

  private final Map<String, String> methodConstants = new HashMap<>();
  private final Map<Integer, String> errorConstants = new HashMap<>();
  private final Set<String> packageRoots = new HashSet<>(List.of("java", "io"));

  Unit(Service service) {
    this.service = service;
    this.catalog = service.catalog();
    inheritedNames.addAll(service.surroundings().memberTypes());
    this.types = new JavaTypes(catalog, inheritedNames);
    this.codecs = new Codecs(this);
    Identifiers methods = new Identifiers(List.of("ALL", "UUID", "URI"));
    for (Method method : service.methods()) {
      methodConstants.put(method.name(), methods.take(Java.constantCase(method.javaName())));
    }
    Identifiers errors = new Identifiers(List.of());
    for (ErrorType error : service.errors()) {
      String name = Java.constantCase(error.type().simpleName());
      errorConstants.put(
          error.code(),
          errors.take(name.equals(error.type().simpleName()) ? name + "_ERROR" : name));
    }
    packageRoots.add(root(service.type()));
    catalog.declarations().keySet().forEach(name -> packageRoots.add(root(name)));
  }

  static ClassName generated(ClassName service, String suffix) {
    return ClassName.get(service.packageName(), String.join("_", service.simpleNames()) + suffix);
  }

  ClassName generated(String suffix) {
    return generated(service.type(), suffix);
  }

  ClassName serviceType() {
    return types.className(service.type());
  }

  String constant(Method method) {
    return Objects.requireNonNull(methodConstants.get(method.name()));
  }

  String constant(ErrorType error) {
    return Objects.requireNonNull(errorConstants.get(error.code()));
  }

  /** Names for variables. None obscures a package, in case a class must be written in full. */
  Identifiers variables(String... reserved) {
    List<String> all = new ArrayList<>(packageRoots);
    all.addAll(List.of(reserved));
    return new Identifiers(all);
  }

  private static String root(ClassName name) {
    return name.packageName().replaceFirst("\\..*", "");
  }
}
