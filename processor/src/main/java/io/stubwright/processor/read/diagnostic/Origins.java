package io.stubwright.processor.read.diagnostic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;

/**
 * Leads from the model back to the sources, for checks that run on the model. Each answer is the
 * nearest element that has a line: what comes from a jar is placed where it is used.
 */
public final class Origins {
  private final Element root;
  private final Map<List<String>, Element> elements = new HashMap<>();

  public Origins(Element root) {
    this.root = root;
  }

  /** The annotated type or package. */
  public Element root() {
    return root;
  }

  /** A service, declared type or error class, by its canonical name. */
  public Element type(String className) {
    return elements.getOrDefault(List.of("type", className), root);
  }

  /** A member or enum constant, by its wire name. */
  public Element member(String className, String name) {
    return elements.getOrDefault(List.of("member", className, name), type(className));
  }

  /** A property that is not written because it is transient or not public, by its wire name. */
  public Optional<Element> withheld(String className, String name) {
    return Optional.ofNullable(elements.get(List.of("withheld", className, name)));
  }

  /** A method, by its wire name. */
  public Element method(String name) {
    return elements.getOrDefault(List.of("method", name), root);
  }

  /** A parameter, header or cookie, by wire names. */
  public Element param(String method, String name) {
    return elements.getOrDefault(List.of("param", method, name), method(method));
  }

  public void putType(Site site, String className) {
    put(site, "type", className);
  }

  public void putMember(Site site, String className, String name) {
    put(site, "member", className, name);
  }

  public void putWithheld(Site site, String className, String name) {
    put(site, "withheld", className, name);
  }

  public void putMethod(Site site, String name) {
    put(site, "method", name);
  }

  public void putParam(Site site, String method, String name) {
    put(site, "param", method, name);
  }

  private void put(Site site, String... key) {
    elements.putIfAbsent(List.of(key), site.element());
  }
}
