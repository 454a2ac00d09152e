package io.stubwright.processor.read.compiler;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.read.text.Javadoc;
import io.stubwright.processor.read.text.JsonText;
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
public final class SourceFacts {
  private final Symbols symbols;
  private final Map<String, String> recalled = new HashMap<>();
  private final Map<String, String> used = new TreeMap<>();

  public SourceFacts(Symbols symbols) {
    this.symbols = symbols;
  }

  /** In the service's package, since javac sees no other folders of a jar. */
  public static String path(TypeElement service) {
    return ClassName.get(service).reflectionName().replace('.', '/') + ".stubwright.json";
  }

  /**
   * Loads the names and comments that were kept when the interface was compiled, if it is a service
   * from a jar.
   */
  public void recall(TypeElement service) {
    if (!symbols.isSource(service)) {
      symbols
          .resource(service, path(service))
          .flatMap(bytes -> JsonText.parse(new String(bytes, StandardCharsets.UTF_8)))
          .ifPresent(
              kept ->
                  kept.properties()
                      .forEach(e -> recalled.put(e.getKey(), e.getValue().asString())));
    }
  }

  public Javadoc javadoc(Element element) {
    String comment = Language.compiled(element).map(symbols.elements()::getDocComment).orElse(null);
    if (element instanceof PackageElement) {
      return Javadoc.parse(comment == null ? "" : comment);
    }
    return Javadoc.parse(keep(element, Optional.ofNullable(comment).map(Javadoc::tidy)).orElse(""));
  }

  /** Empty where the compiler made the name up. */
  public Optional<String> name(VariableElement parameter) {
    Optional<String> inMetadata = symbols.language().facts(parameter).flatMap(Language.Facts::name);
    if (inMetadata.isPresent()) {
      return inMetadata;
    }
    return keep(
        parameter,
        Optional.of(Mirrors.name(parameter))
            .filter(name -> symbols.isSource(parameter) || !name.matches("arg\\d+")));
  }

  /** The text of the resource: every name and comment that was asked for. */
  public String text() {
    ObjectNode all = JsonText.object();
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
