package io.stubwright.processor.read.format;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;

/** The names of a hierarchy's variants on the wire. */
public final class VariantNames {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;

  public VariantNames(Symbols symbols, AnnotationReader annotationReader) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
  }

  /** The entries of every {@code JsonSubTypes} among the annotations. */
  public static List<AnnotationUse> listed(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(
            annotation -> annotation.isJackson() && annotation.simpleName().equals("JsonSubTypes"))
        .flatMap(annotation -> annotation.list("value", AnnotationUse.class).stream())
        .toList();
  }

  /**
   * The name that is written for a variant, and then those that are read too.
   *
   * @param annotations those of the root as it is used, and all of the variant's
   * @param isAlone whether it is the declared type itself, whose own name Jackson then prefers
   */
  public List<String> of(TypeElement variant, List<AnnotationUse> annotations, boolean isAlone) {
    Mode mode = annotationReader.mode();
    List<AnnotationUse> own = annotationReader.on(variant);
    List<String> names = new ArrayList<>();
    for (AnnotationUse entry : listed(annotations)) {
      if (entry.value().equals(Mirrors.qualified(variant))) {
        names.add(entry.text("name", ""));
        names.addAll(entry.list("names", String.class));
      }
    }
    // Jackson lets a class that stands alone inherit its name.
    Jackson.find(isAlone && mode.isJackson() ? annotations : own, "JsonTypeName")
        .ifPresent(
            name -> names.add(isAlone || !mode.isJackson() ? 0 : names.size(), name.value()));
    names.removeIf(String::isEmpty);
    if (names.isEmpty()) {
      String binary = symbols.elements().getBinaryName(variant).toString();
      names.add(
          new TypeInfo(mode, annotations).usesBinaryNames()
              ? binary.substring(binary.lastIndexOf('.') + 1)
              : Mirrors.name(variant));
    }
    names.addAll(Jackson.aliases(own));
    return names.stream().distinct().toList();
  }
}
