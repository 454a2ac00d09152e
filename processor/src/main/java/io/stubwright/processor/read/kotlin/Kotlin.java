package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Answers for the Kotlin classes of one round. */
public final class Kotlin implements Language {
  private final Symbols symbols;
  private final Map<TypeElement, Optional<View>> views = new HashMap<>();

  public Kotlin(Symbols symbols) {
    this.symbols = symbols;
  }

  @Override
  public Optional<List<? extends Element>> members(TypeElement type) {
    return view(type).map(view -> view.members);
  }

  @Override
  public Optional<Facts> facts(Element element) {
    return element instanceof TypeElement || element instanceof PackageElement
        ? Optional.empty()
        : view(Mirrors.owner(element)).map(view -> view.facts.get(element));
  }

  @Override
  public Optional<List<String>> sealedSubclasses(TypeElement type) {
    return view(type).map(view -> view.sealedSubclasses);
  }

  @Override
  public List<String> obstaclesAsModel(TypeElement type) {
    return view(type).map(view -> view.obstaclesAsModel).orElse(List.of());
  }

  @Override
  public List<String> obstaclesAsService(TypeElement type) {
    return view(type).map(view -> view.obstaclesAsService).orElse(List.of());
  }

  /** Whether the type, or one that it inherits members from, was written in Kotlin. */
  public static boolean wrote(TypeElement type) {
    return metadataOf(type).isPresent()
        || Stream.<TypeMirror>concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .filter(above -> above.getKind() == TypeKind.DECLARED)
            .anyMatch(above -> wrote(Mirrors.element(above)));
  }

  static Optional<AnnotationUse> metadataOf(TypeElement type) {
    return type.getAnnotationMirrors().stream()
        .filter(mirror -> Mirrors.erased(mirror.getAnnotationType()).equals("kotlin.Metadata"))
        .map(AnnotationReader::convert)
        .filter(metadata -> metadata.integer("k", 1) == 1)
        .findFirst();
  }

  private Optional<View> view(TypeElement type) {
    Optional<View> view = views.get(type);
    if (view == null) {
      view = metadataOf(type).map(metadata -> read(type, metadata));
      views.put(type, view);
    }
    return view;
  }

  private View read(TypeElement type, AnnotationUse metadata) {
    try {
      return ViewReader.read(symbols, type, metadata);
    } catch (IllegalArgumentException | LinkageError e) {
      // Read as Java, it would lose its default values in silence.
      View view = new View(symbols.compiledMembers(type));
      String why =
          "the Kotlin metadata of %s cannot be read (%s); it takes a kotlin-metadata-jvm and a kotlin-stdlib as new as its compiler on the processor path"
              .formatted(Mirrors.name(type), e);
      view.obstaclesAsModel.add(why);
      view.obstaclesAsService.add(why);
      return view;
    }
  }
}
