package io.stubwright.processor.read.property;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * A property that travels, by whichever rules it was found. Its type is not read yet.
 *
 * @param name on the wire
 * @param source null if it is never written
 * @param sink null if it is never read
 * @param elements all that may carry its annotations, those that count most first
 * @param reading the annotations that count for reading, in their order
 */
public record Slot(
    String javaName,
    String name,
    @Nullable Port source,
    @Nullable Port sink,
    List<Element> elements,
    List<AnnotationUse> reading,
    OnNull onNull,
    Site site) {

  /** What a null does where the sink stands in for another, and cannot take one. */
  public enum OnNull {
    AS_DECLARED,
    SKIP,
    REFUSE
  }

  public Slot withSink(Port other, OnNull nulls) {
    return new Slot(javaName, name, source, other, elements, reading, nulls, site);
  }

  public Slot withSource(Port other) {
    return new Slot(javaName, name, other, sink, elements, reading, onNull, site);
  }

  /** The port that says most about its type. */
  public Port port() {
    return Objects.requireNonNull(source != null ? source : sink);
  }
}
