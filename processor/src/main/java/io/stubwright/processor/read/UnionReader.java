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
        || (Mirrors.isAbstract(element) && !listed(type).isEmpty());
  }

  /** The tag that a subtype of a Jackson hierarchy writes wherever it is used. */
  Declaration.@Nullable Tag ownTag(UserClass type) {
    return typeInfo(type).isEmpty()
        ? null
        : new Declaration.Tag(tagMember(type), names(type).get(0));
  }

  Declaration read(UserClass root, Declaration.Head head, Site site) {
    if (!Mirrors.isAbstract(root.element())) {
      reading.report(Problem.BAD_HIERARCHY, site, head.name().simpleName() + " is not abstract");
    }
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
      Optional<TypeMirror> type = instantiate(leaf.element(), root.element());
      if (type.isEmpty()) {
        String found = "the type variables of the root and of this variant do not match one to one";
        reading.report(Problem.BAD_HIERARCHY, here, found);
        continue;
      }
      TypeUse use = types.read(type.get(), Notes.NONE, Scope.OWN, here);
      if (use.type() instanceof WireType.Named named) {
        variants.add(new Declaration.Variant(names.get(0), names.subList(1, names.size()), named));
        reading.lateChecks.add(catalog -> check(catalog.resolve(named), tagMember, tagIsOwn, here));
      } else if (!use.type().equals(TypeReader.BROKEN)) {
        reading.report(Problem.BAD_HIERARCHY, here, "a variant cannot have a codec of its own");
      }
    }
    return new Declaration.Union(head, tagMember, List.copyOf(variants));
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
    List<String> children = new ArrayList<>();
    parent.element().getPermittedSubclasses().forEach(child -> children.add(Mirrors.erased(child)));
    listed(parent).forEach(entry -> children.add(entry.value()));
    for (String name : children) {
      Optional<TypeElement> child = reading.type(name, site);
      if (child.isEmpty()
          || child.get().equals(parent.element())
          || !reading.isSubtype(child.get().asType(), parent.element())) {
        continue;
      }
      UserClass type = UserClass.of(reading, child.get(), site);
      if (child.get().getKind() != ElementKind.ENUM
          && Mirrors.isAbstract(child.get())
          && isRoot(type)) {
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

  /** The variant in terms of the root's variables: {@code Ok<T>} for {@code Result<T>}. */
  private Optional<TypeMirror> instantiate(TypeElement variant, TypeElement root) {
    List<? extends TypeMirror> passed =
        asSuper(variant.asType(), root).map(DeclaredType::getTypeArguments).orElse(List.of());
    if (passed.size() != root.getTypeParameters().size()) {
      return Optional.empty();
    }
    Map<String, TypeMirror> byVariable = new HashMap<>();
    for (int i = 0; i < passed.size(); i++) {
      if (passed.get(i).getKind() != TypeKind.TYPEVAR) {
        return Optional.empty();
      }
      Element variable = ((TypeVariable) passed.get(i)).asElement();
      byVariable.put(Mirrors.name(variable), root.getTypeParameters().get(i).asType());
    }
    if (byVariable.size() != passed.size() || passed.size() != variant.getTypeParameters().size()) {
      return Optional.empty();
    }
    TypeMirror[] arguments =
        variant.getTypeParameters().stream()
            .map(variable -> byVariable.get(Mirrors.name(variable)))
            .toArray(TypeMirror[]::new);
    return Optional.of(
        arguments.length == 0
            ? variant.asType()
            : reading.compilation.types().getDeclaredType(variant, arguments));
  }

  private Optional<DeclaredType> asSuper(TypeMirror type, TypeElement root) {
    Types util = reading.compilation.types();
    return Mirrors.erased(type).equals(Mirrors.qualified(root))
        ? Optional.of((DeclaredType) type)
        : util.directSupertypes(type).stream().flatMap(s -> asSuper(s, root).stream()).findFirst();
  }
}
