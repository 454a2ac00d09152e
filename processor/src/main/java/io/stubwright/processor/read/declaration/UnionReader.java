package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.TypeReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Reads a sealed or {@code JsonSubTypes} hierarchy as a flat list of variants. */
public final class UnionReader {

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final LateChecks lateChecks;
  private final TypeLookup lookup;
  private final UserClassReader classes;
  private final TypeReader types;

  public UnionReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      LateChecks lateChecks,
      TypeLookup lookup,
      UserClassReader classes,
      TypeReader types) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.lateChecks = lateChecks;
    this.lookup = lookup;
    this.classes = classes;
    this.types = types;
  }

  boolean isRoot(UserClass type) {
    TypeElement element = type.element();
    return symbols.isSealed(element)
        || Jackson.find(annotationReader.on(element), "JsonSubTypes").isPresent()
        || listed(type).stream()
            .flatMap(entry -> symbols.type(entry.value()).stream())
            .anyMatch(child -> isBelow(child, element));
  }

  private boolean isBelow(TypeElement child, TypeElement parent) {
    return !child.equals(parent) && symbols.isSubtype(child.asType(), parent);
  }

  /** The tag that a subtype of a Jackson hierarchy writes wherever it is used. */
  Declaration.@Nullable Tag ownTag(UserClass type) {
    return typeInfo(type).isEmpty()
        ? null
        : new Declaration.Tag(tagMember(type), names(type).get(0));
  }

  Declaration read(UserClass root, Declaration.Head head, Site site) {
    Map<String, UserClass> leaves = new TreeMap<>();
    collect(root, leaves, site);
    if (leaves.isEmpty()) {
      findings.report(Problem.BAD_HIERARCHY, site, head.name().simpleName() + " has no variants");
    }
    String tagMember = tagMember(root);
    boolean tagIsOwn =
        typeInfo(root)
            .filter(info -> info.text("include", "").equals("EXISTING_PROPERTY"))
            .isPresent();
    List<Declaration.Variant> variants = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<UserClass> ordered = new ArrayList<>(leaves.values());
    ordered.sort(Comparator.comparingLong(leaf -> -ancestors(leaf, leaves)));
    for (UserClass leaf : ordered) {
      Site here = site.at(leaf.element(), "<" + Mirrors.name(leaf.element()) + ">");
      List<String> names = names(leaf);
      names.forEach(name -> findings.claim(taken, name, here));
      variant(leaf.element(), root.element(), names, here)
          .ifPresent(
              variant -> {
                variants.add(variant);
                lateChecks.add(
                    catalog -> check(catalog.resolve(variant.type()), tagMember, tagIsOwn, here));
              });
    }
    return new Declaration.Union(head, tagMember, List.copyOf(variants));
  }

  /** The variant in terms of the root's variables: {@code Ok<T>} for {@code Result<T>}. */
  private Optional<Declaration.Variant> variant(
      TypeElement leaf, TypeElement root, List<String> names, Site site) {
    List<? extends TypeMirror> passed =
        asSuper(leaf.asType(), root).map(DeclaredType::getTypeArguments).orElse(List.of());
    Map<String, TypeMirror> byVariable = new HashMap<>();
    Map<String, TypeUse> fixed = new HashMap<>();
    for (int i = 0; i < passed.size(); i++) {
      Element variable = root.getTypeParameters().get(i);
      if (passed.get(i).getKind() == TypeKind.TYPEVAR) {
        byVariable.put(Mirrors.name(((TypeVariable) passed.get(i)).asElement()), variable.asType());
      } else {
        TypeUse own = types.read(passed.get(i), TypeAnnotations.NONE, TypeBindings.OWN, site);
        if (!hasVariable(own)) {
          fixed.put(Mirrors.name(variable), own);
        }
      }
    }
    if (byVariable.size() + fixed.size() != root.getTypeParameters().size()
        || byVariable.size() != leaf.getTypeParameters().size()) {
      String found =
          "a variant passes each of its type variables once, as a whole argument of the root";
      findings.report(Problem.BAD_HIERARCHY, site, found);
      return Optional.empty();
    }
    TypeMirror[] arguments =
        leaf.getTypeParameters().stream()
            .map(variable -> byVariable.get(Mirrors.name(variable)))
            .toArray(TypeMirror[]::new);
    TypeMirror mirror =
        arguments.length == 0 ? leaf.asType() : symbols.types().getDeclaredType(leaf, arguments);
    WireType type = types.read(mirror, TypeAnnotations.NONE, TypeBindings.OWN, site).type();
    if (type instanceof WireType.Named named) {
      // A concrete class with subclasses is a union too. As a variant it stands for itself alone.
      boolean isUnion = leaf.getKind() == ElementKind.CLASS && isRoot(classes.read(leaf, site));
      WireType.Named alone =
          isUnion
              ? new WireType.Named(Declaration.Head.itself(named.name()), named.arguments())
              : named;
      return Optional.of(
          new Declaration.Variant(names.get(0), names.subList(1, names.size()), alone, fixed));
    }
    if (!type.equals(Findings.BROKEN_TYPE)) {
      findings.report(Problem.BAD_HIERARCHY, site, "a variant cannot have a codec of its own");
    }
    return Optional.empty();
  }

  private static boolean hasVariable(TypeUse use) {
    return (use.type() instanceof WireType.Variable && !use.type().equals(Findings.BROKEN_TYPE))
        || use.type().arguments().stream().anyMatch(UnionReader::hasVariable);
  }

  private void check(Declaration variant, String tagMember, boolean tagIsOwn, Site site) {
    if (!(variant instanceof Declaration.Struct struct)) {
      findings.report(Problem.BAD_HIERARCHY, site, "this variant is not a JSON object");
    } else if (struct.hasMember(tagMember) && !tagIsOwn) {
      findings.report(
          Problem.BAD_HIERARCHY, site, "its member \"" + tagMember + "\" is also the tag");
    }
  }

  private long ancestors(UserClass leaf, Map<String, UserClass> leaves) {
    return leaves.values().stream()
        .filter(other -> symbols.isSubtype(leaf.element().asType(), other.element()))
        .count();
  }

  private void collect(UserClass parent, Map<String, UserClass> leaves, Site site) {
    if (!Mirrors.isAbstract(parent.element())) {
      leaves.put(Mirrors.qualified(parent.element()), parent);
    }
    List<String> children = new ArrayList<>(symbols.permittedSubclasses(parent.element()));
    listed(parent).forEach(entry -> children.add(entry.value()));
    for (String name : children) {
      Optional<TypeElement> child = lookup.require(name, site);
      if (child.isEmpty() || !isBelow(child.get(), parent.element())) {
        continue;
      }
      UserClass type = classes.read(child.get(), site);
      if (child.get().getKind() != ElementKind.ENUM && isRoot(type)) {
        collect(type, leaves, site);
      } else {
        leaves.put(name, type);
      }
    }
  }

  private static List<AnnotationUse> listed(UserClass type) {
    return type.annotations().stream()
        .filter(
            annotation -> annotation.isJackson() && annotation.simpleName().equals("JsonSubTypes"))
        .flatMap(annotation -> annotation.list("value", AnnotationUse.class).stream())
        .toList();
  }

  private static Optional<AnnotationUse> typeInfo(UserClass type) {
    return Jackson.find(type.annotations(), "JsonTypeInfo");
  }

  private static String tagMember(UserClass type) {
    return typeInfo(type)
        .map(info -> info.text("property", "").isEmpty() ? "@type" : info.text("property", ""))
        .orElse("type");
  }

  /** The tag's value for a variant, and then its aliases. */
  private List<String> names(UserClass variant) {
    TypeElement element = variant.element();
    List<AnnotationUse> own = annotationReader.on(element);
    List<String> names = new ArrayList<>();
    for (AnnotationUse entry : listed(variant)) {
      if (entry.value().equals(Mirrors.qualified(element))) {
        names.add(entry.text("name", ""));
        names.addAll(entry.list("names", String.class));
      }
    }
    Jackson.find(own, "JsonTypeName").ifPresent(annotation -> names.add(0, annotation.value()));
    names.removeIf(String::isEmpty);
    if (names.isEmpty()) {
      // Jackson's Id.NAME keeps the outer classes: Shapes$Circle.
      String binary = symbols.elements().getBinaryName(element).toString();
      names.add(
          typeInfo(variant).filter(info -> info.text("use", "").equals("NAME")).isPresent()
              ? binary.substring(binary.lastIndexOf('.') + 1)
              : Mirrors.name(element));
    }
    names.addAll(Jackson.aliases(own));
    return names.stream().distinct().toList();
  }

  private Optional<DeclaredType> asSuper(TypeMirror type, TypeElement root) {
    Types util = symbols.types();
    return Mirrors.erased(type).equals(Mirrors.qualified(root))
        ? Optional.of((DeclaredType) type)
        : util.directSupertypes(type).stream().flatMap(s -> asSuper(s, root).stream()).findFirst();
  }
}
