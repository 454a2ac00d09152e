package io.stubwright.processor.read.format;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Map;

/** What a {@code JsonFormat} says. Jackson passes over what has no meaning for a type. */
public record Format(AnnotationUse annotation) {
  private static final Format NONE = new Format(new AnnotationUse("", Map.of()));

  /** The first among the annotations, or one that says nothing. */
  public static Format of(List<AnnotationUse> annotations) {
    return Jackson.find(annotations, "JsonFormat").map(Format::new).orElse(NONE);
  }

  public boolean isGiven() {
    return !equals(NONE);
  }

  public String shape() {
    return annotation.text("shape", "ANY");
  }

  public boolean isNumeric() {
    return shape().startsWith("NUMBER");
  }

  public boolean isArray() {
    return shape().equals("ARRAY");
  }

  /** Whether it asks for the members of what is otherwise no object. */
  public boolean isObject() {
    return shape().equals("OBJECT") || shape().equals("POJO");
  }

  public String pattern() {
    return annotation.text("pattern", "");
  }

  public String timezone() {
    return annotation.text("timezone", "").replace("##default", "");
  }

  public String locale() {
    return annotation.text("locale", "").replace("##default", "");
  }

  public boolean isStrict() {
    return annotation.text("lenient", "").equals("FALSE");
  }

  public boolean enables(String feature) {
    return annotation.list("with", String.class).contains(feature) && !disables(feature);
  }

  public boolean disables(String feature) {
    return annotation.list("without", String.class).contains(feature);
  }
}
