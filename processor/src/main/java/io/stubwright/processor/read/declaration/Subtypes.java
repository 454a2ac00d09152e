package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.TypeInfo;
import io.stubwright.processor.read.format.VariantNames;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Finds which classes are the roots of hierarchies, and the classes below them. */
public final class Subtypes {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final TypeLookup lookup;
  private final UserClassReader classes;
  private final WrapperReader wrappers;

  public Subtypes(
      Symbols symbols,
      AnnotationReader annotationReader,
      TypeLookup lookup,
      UserClassReader classes,
      WrapperReader wrappers) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.lookup = lookup;
    this.classes = classes;
    this.wrappers = wrappers;
  }

  TypeInfo typeInfo(UserClass type) {
    return new TypeInfo(annotationReader.mode(), type.annotations());
  }

  /** Whether a value of the class may take more than one form, or its name must be read first. */
  boolean isRoot(UserClass type) {
    Tagging tagging = typeInfo(type).tagging();
    return hasSubtypes(type)
        || tagging.isWrapped()
        || (tagging.unknownIsNull() && tagging.style() == Tagging.Style.PROPERTY)
        || !delegates(type).isEmpty();
  }

  /** Whether the class itself says {@code RpcUntagged}, and has no subtypes to be its arms. */
  boolean isUntaggedInVain(UserClass type) {
    return AnnotationUse.rpc(annotationReader.on(type.element()), "RpcUntagged").isPresent()
        && !hasSubtypes(type);
  }

  /** Whether the root is a variant too. */
  boolean standsAlone(UserClass root) {
    return !Mirrors.isAbstract(root.element()) || !hasSubtypes(root);
  }

  /** The creators that read the class from a second kind of JSON. */
  List<ExecutableElement> delegates(UserClass type) {
    return hasSubtypes(type) || typeInfo(type).isGiven() ? List.of() : wrappers.otherCreators(type);
  }

  private boolean hasSubtypes(UserClass type) {
    TypeElement element = type.element();
    TypeInfo typeInfo = typeInfo(type);
    if (element.getKind() == ElementKind.ENUM
        || (wrappers.hasValue(type)
            && !typeInfo.tagging().isWrapped()
            && typeInfo.tagging().style() != Tagging.Style.UNTAGGED)
        || (!typeInfo.isGiven() && saysHowItIsMade(type))) {
      return false;
    }
    return symbols.isSealed(element)
        || Jackson.find(annotationReader.on(element), "JsonSubTypes").isPresent()
        || named(type, type)
            .anyMatch(name -> symbols.type(name).filter(c -> type.isBelow(c, element)).isPresent());
  }

  /** Jackson makes such a class by its own means, whatever subclasses it has. */
  private boolean saysHowItIsMade(UserClass type) {
    List<AnnotationUse> own = annotationReader.on(type.element());
    return Mirrors.isAbstract(type.element())
        && (Jackson.readAs(own).isPresent()
            || Jackson.attribute(own, "JsonDeserialize", "builder").isPresent()
            || (annotationReader.mode().isJackson() && !type.markedCreators().isEmpty()));
  }

  private Stream<String> named(UserClass parent, UserClass root) {
    Stream<String> listed =
        VariantNames.listed(parent.annotations()).stream().map(AnnotationUse::value);
    return Stream.concat(listed, typeInfo(root).defaultClass().stream());
  }

  /** The classes that a value may be of, each before its superclasses. */
  List<UserClass> leaves(UserClass root, Site site) {
    Map<String, UserClass> leaves = new TreeMap<>();
    collect(root, root, leaves, site);
    return leaves.values().stream()
        .sorted(Comparator.comparingLong(leaf -> -ancestors(leaf, leaves)))
        .toList();
  }

  private long ancestors(UserClass leaf, Map<String, UserClass> leaves) {
    return leaves.values().stream()
        .filter(other -> symbols.isSubtype(leaf.element().asType(), other.element()))
        .count();
  }

  private void collect(UserClass parent, UserClass root, Map<String, UserClass> leaves, Site site) {
    if (standsAlone(parent)) {
      leaves.put(Mirrors.qualified(parent.element()), parent);
    }
    if (!hasSubtypes(parent)) {
      return;
    }
    Stream<String> permitted = symbols.permittedSubclasses(parent.element()).stream();
    for (String name : Stream.concat(permitted, named(parent, root)).distinct().toList()) {
      lookup
          .require(name, site)
          .filter(child -> parent.isBelow(child, parent.element()))
          .ifPresent(child -> collect(classes.read(child, site), root, leaves, site));
    }
  }
}
