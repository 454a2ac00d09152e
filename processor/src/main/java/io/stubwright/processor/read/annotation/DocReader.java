package io.stubwright.processor.read.annotation;

import io.stubwright.processor.model.Doc;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.text.Javadoc;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Reads descriptions and deprecation, from Javadoc and from the annotations of Jackson and Swagger.
 */
public final class DocReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;

  public DocReader(Symbols symbols, AnnotationReader annotationReader, SourceFacts facts) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.facts = facts;
  }

  public Doc of(Element element) {
    return facts.javadoc(element).doc(symbols.isDeprecated(element));
  }

  /**
   * As {@link #of}, but the text of the named Jackson annotation, or Swagger's, comes before the
   * Javadoc.
   */
  public Doc described(Element element, String jacksonDescription) {
    Doc doc = of(element);
    List<AnnotationUse> annotations = annotationReader.on(element);
    return Jackson.find(annotations, jacksonDescription)
        .map(AnnotationUse::value)
        .or(() -> Swagger.description(annotations))
        .map(text -> Javadoc.doc(text, doc.deprecated(), doc.deprecation()))
        .orElse(doc);
  }

  /** Of a property, from its elements or else from the {@code param} tag of its class. */
  public Doc ofProperty(
      TypeElement owner, String name, List<Element> elements, List<AnnotationUse> annotations) {
    Javadoc javadoc = new Javadoc(facts.javadoc(owner).tag("param " + name), Map.of());
    boolean deprecated = false;
    for (Element element : elements) {
      if (element.getKind() != ElementKind.PARAMETER) {
        javadoc = javadoc.or(facts.javadoc(element));
      }
      deprecated |= symbols.isDeprecated(element);
    }
    String text =
        Jackson.find(annotations, "JsonPropertyDescription")
            .map(AnnotationUse::value)
            .or(() -> Swagger.description(annotations))
            .orElse(javadoc.body().isEmpty() ? javadoc.tag("return") : javadoc.body());
    deprecated |= AnnotationUse.find(annotations, "java.lang.Deprecated").isPresent();
    return Javadoc.doc(text, deprecated, javadoc.tag("deprecated"));
  }
}
