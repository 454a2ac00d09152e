package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import tools.jackson.databind.node.ObjectNode;

/**
 * Parameter names and Javadoc, which class files lose. Those of a service are kept in a resource
 * beside it, so that a later compile that finds it in a jar reads the same contract.
 */
final class SourceFacts {
  private final Compilation compilation;
  private final Map<String, String> recalled = new HashMap<>();
  private final Map<String, String> used = new TreeMap<>();

  SourceFacts(Compilation compilation) {
    this.compilation = compilation;
  }

  /** In the service's package, since javac sees no other folders of a jar. */
  static String path(TypeElement service) {
    return ClassName.get(service).reflectionName().replace('.', '/') + ".stubwright.json";
  }

  /** Loads what was kept when the interface was compiled, if it is a service from a jar. */
  void recall(TypeElement service) {
    if (!compilation.isSource(service)) {
      compilation
          .resource(service, path(service))
          .flatMap(bytes -> Json.parse(new String(bytes, StandardCharsets.UTF_8)))
          .ifPresent(
              kept ->
                  kept.properties()
                      .forEach(e -> recalled.put(e.getKey(), e.getValue().asString())));
    }
  }

  Javadoc javadoc(Element element) {
    String comment = compilation.elements().getDocComment(element);
    if (element instanceof PackageElement) {
      return Javadoc.parse(comment == null ? "" : comment);
    }
    return Javadoc.parse(keep(element, Optional.ofNullable(comment).map(Javadoc::tidy)).orElse(""));
  }

  /** Empty where the compiler made the name up. */
  Optional<String> name(VariableElement parameter) {
    return keep(
        parameter,
        Optional.of(Mirrors.name(parameter))
            .filter(name -> compilation.isSource(parameter) || !name.matches("arg\\d+")));
  }

  /** All that was asked for, as the text of the resource. */
  String text() {
    ObjectNode all = Json.object();
    used.forEach(all::put);
    return all + "\n";
  }

  private Optional<String> keep(Element element, Optional<String> known) {
    String key = Mirrors.qualified(Mirrors.owner(element)) + "#" + Mirrors.key(element);
    Optional<String> fact = known.or(() -> Optional.ofNullable(recalled.get(key)));
    fact.ifPresent(text -> used.put(key, text));
    return fact;
  }
}
