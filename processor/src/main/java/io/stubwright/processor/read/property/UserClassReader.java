package io.stubwright.processor.read.property;

import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Gathers a class's members and annotations with those of its supertypes. */
public final class UserClassReader {
  private static final class Gathered {
    final List<UserClass.Part> parts = new ArrayList<>();
    final List<AnnotationUse> annotations = new ArrayList<>();
    final Set<String> visited = new HashSet<>();
    boolean inheritsPlatformState;
  }

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final TypeLookup lookup;
  private final Visibility visibility;

  public UserClassReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      TypeLookup lookup,
      Visibility visibility) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.lookup = lookup;
    this.visibility = visibility;
  }

  public UserClass read(TypeElement element, Site site) {
    Gathered all = new Gathered();
    visit(element, TypeBindings.OWN, all, site);
    List<TypeElement> lineage = lineage(element).distinct().toList();
    List<AnnotationUse> annotations =
        annotationReader.mode().isJackson()
            ? lineage.stream().flatMap(type -> annotationReader.on(type).stream()).toList()
            : all.annotations;
    return new UserClass(
        symbols,
        annotationReader,
        visibility,
        element,
        lineage,
        all.parts,
        annotations,
        all.inheritsPlatformState);
  }

  private static Stream<TypeElement> lineage(TypeElement type) {
    Stream<TypeElement> above =
        Stream.concat(type.getInterfaces().stream(), Stream.of(type.getSuperclass()))
            .filter(parent -> parent.getKind() == TypeKind.DECLARED)
            .map(Mirrors::element)
            .filter(parent -> !Mirrors.isPlatform(parent))
            .flatMap(UserClassReader::lineage);
    return Stream.concat(Stream.of(type), above);
  }

  private void visit(TypeElement type, TypeBindings bindings, Gathered all, Site site) {
    String name = Mirrors.qualified(type);
    if (Mirrors.isPlatform(type)) {
      all.inheritsPlatformState |=
          type.getKind().isClass()
              ? !name.matches("java\\.lang\\.(Object|Record|Enum)")
              : symbols.isSubtype(type.asType(), "java.util.Collection")
                  || symbols.isSubtype(type.asType(), "java.util.Map");
      return;
    }
    if (!all.visited.add(name)) {
      return;
    }
    awaitLombok(type);
    lookup.checkAsModel(type, site);
    all.annotations.addAll(annotationReader.on(type));
    for (TypeMirror supertype : lookup.supertypes(type, site)) {
      visit(
          Mirrors.element(supertype), bindings.enter(type, supertype, annotationReader), all, site);
    }
    for (Element member : symbols.members(type)) {
      boolean isPart =
          member.getKind() == ElementKind.FIELD || member.getKind() == ElementKind.METHOD;
      if (isPart && !Mirrors.has(member, Modifier.STATIC) && annotationReader.knows(member)) {
        all.parts.add(new UserClass.Part(member, annotationReader.on(member), bindings));
      }
    }
  }

  /**
   * If Lombok runs after this processor, the members that it adds appear only in the next round.
   */
  private void awaitLombok(TypeElement type) {
    if (symbols.isNew(type)
        && (isLombok(type) || type.getEnclosedElements().stream().anyMatch(this::isLombok))) {
      throw new NeedsLaterRound();
    }
  }

  private boolean isLombok(Element element) {
    return annotationReader.on(element).stream()
        .anyMatch(annotation -> annotation.name().startsWith("lombok."));
  }
}
