package io.stubwright.processor.read;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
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
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Reads a sealed or {@code JsonSubTypes} hierarchy as a flat list of variants. */
final class UnionReader {
  private final Reading reading;
  private final TypeReader types;

  UnionReader(Reading reading, TypeReader types) {
    this.reading = reading;
    this.types = types;
  }

  boolean isRoot(UserClass type) {
    TypeElement element = type.element();
    return Mirrors.has(element, Modifier.SEALED)
        || Jackson.find(reading.annotations.on(element), "JsonSubTypes").isPresent()
        || listed(type).stream()
            .flatMap(entry -> reading.compilation.type(entry.value()).stream())
            .anyMatch(child -> isBelow(child, element));
  }

  private boolean isBelow(TypeElement child, TypeElement parent) {
    return !child.equals(parent) && reading.isSubtype(child.asType(), parent);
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
      reading.report(Problem.BAD_HIERARCHY, site, head.name().simpleName() + " has no variants");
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
      Site here = reading.at(site, leaf.element(), "<" + Mirrors.name(leaf.element()) + ">");
      List<String> names = names(leaf);
      names.forEach(name -> reading.claim(taken, name, here));
      variant(leaf.element(), root.element(), names, here)
          .ifPresent(
              variant -> {
                variants.add(variant);
                reading.lateChecks.add(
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
        TypeUse own = types.read(passed.get(i), Notes.NONE, Scope.OWN, site);
        if (!hasVariable(own)) {
          fixed.put(Mirrors.name(variable), own);
        }
      }
    }
    if (byVariable.size() + fixed.size() != root.getTypeParameters().size()
        || byVariable.size() != leaf.getTypeParameters().size()) {
      String found =
          "a variant passes each of its type variables once, as a whole argument of the root";
      reading.report(Problem.BAD_HIERARCHY, site, found);
      return Optional.empty();
    }
    TypeMirror[] arguments =
        leaf.getTypeParameters().stream()
            .map(variable -> byVariable.get(Mirrors.name(variable)))
            .toArray(TypeMirror[]::new);
    TypeMirror mirror =
        arguments.length == 0
            ? leaf.asType()
            : reading.compilation.types().getDeclaredType(leaf, arguments);
    WireType type = types.read(mirror, Notes.NONE, Scope.OWN, site).type();
    if (type instanceof WireType.Named named) {
      // A concrete class with subclasses is a union too, of which only its own members are meant.
      boolean isUnion =
          leaf.getKind() == ElementKind.CLASS && isRoot(UserClass.of(reading, leaf, site));
      WireType.Named alone =
          isUnion
              ? new WireType.Named(Declaration.Head.itself(named.name()), named.arguments())
              : named;
      return Optional.of(
          new Declaration.Variant(names.get(0), names.subList(1, names.size()), alone, fixed));
    }
    if (!type.equals(TypeReader.BROKEN)) {
      reading.report(Problem.BAD_HIERARCHY, site, "a variant cannot have a codec of its own");
    }
    return Optional.empty();
  }

  private static boolean hasVariable(TypeUse use) {
    return (use.type() instanceof WireType.Variable && !use.type().equals(TypeReader.BROKEN))
        || use.type().arguments().stream().anyMatch(UnionReader::hasVariable);
  }

  private void check(Declaration variant, String tagMember, boolean tagIsOwn, Site site) {
    if (!(variant instanceof Declaration.Struct struct)) {
      reading.report(Problem.BAD_HIERARCHY, site, "this variant is not a JSON object");
    } else if (struct.hasMember(tagMember) && !tagIsOwn) {
      reading.report(
          Problem.BAD_HIERARCHY, site, "its member \"" + tagMember + "\" is also the tag");
    }
  }

  private long ancestors(UserClass leaf, Map<String, UserClass> leaves) {
    return leaves.values().stream()
        .filter(other -> reading.isSubtype(leaf.element().asType(), other.element()))
        .count();
  }

  private void collect(UserClass parent, Map<String, UserClass> leaves, Site site) {
    if (!Mirrors.isAbstract(parent.element())) {
      leaves.put(Mirrors.qualified(parent.element()), parent);
    }
    List<String> children = new ArrayList<>();
    parent.element().getPermittedSubclasses().forEach(child -> children.add(Mirrors.erased(child)));
    listed(parent).forEach(entry -> children.add(entry.value()));
    for (String name : children) {
      Optional<TypeElement> child = reading.type(name, site);
      if (child.isEmpty() || !isBelow(child.get(), parent.element())) {
        continue;
      }
      UserClass type = UserClass.of(reading, child.get(), site);
      if (child.get().getKind() != ElementKind.ENUM && isRoot(type)) {
        collect(type, leaves, site);
      } else {
        leaves.put(name, type);
      }
    }
  }

  private static List<Anno> listed(UserClass type) {
    return type.annotations().stream()
        .filter(anno -> Jackson.owns(anno) && anno.simpleName().equals("JsonSubTypes"))
        .flatMap(anno -> anno.list("value", Anno.class).stream())
        .toList();
  }

  private static Optional<Anno> typeInfo(UserClass type) {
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
    List<Anno> own = reading.annotations.on(element);
    List<String> names = new ArrayList<>();
    for (Anno entry : listed(variant)) {
      if (entry.value().equals(Mirrors.qualified(element))) {
        names.add(entry.text("name", ""));
        names.addAll(entry.list("names", String.class));
      }
    }
    Jackson.find(own, "JsonTypeName").ifPresent(anno -> names.add(0, anno.value()));
    names.removeIf(String::isEmpty);
    if (names.isEmpty()) {
      // Jackson's Id.NAME keeps the outer classes: Shapes$Circle.
      String binary = reading.compilation.elements().getBinaryName(element).toString();
      names.add(
          typeInfo(variant).filter(info -> info.text("use", "").equals("NAME")).isPresent()
              ? binary.substring(binary.lastIndexOf('.') + 1)
              : Mirrors.name(element));
    }
    names.addAll(Jackson.aliases(own));
    return names.stream().distinct().toList();
  }

  private Optional<DeclaredType> asSuper(TypeMirror type, TypeElement root) {
    Types util = reading.compilation.types();
    return Mirrors.erased(type).equals(Mirrors.qualified(root))
        ? Optional.of((DeclaredType) type)
        : util.directSupertypes(type).stream().flatMap(s -> asSuper(s, root).stream()).findFirst();
  }
}
