package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Declaration.Role;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.TypeInfo;
import io.stubwright.processor.read.format.VariantNames;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.TypeReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Reads a sealed or {@code JsonSubTypes} hierarchy as a flat list of variants. */
public final class UnionReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final LateChecks lateChecks;
  private final UserClassReader classes;
  private final TypeReader types;
  private final Subtypes subtypes;
  private final VariantNames variantNames;

  public UnionReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      LateChecks lateChecks,
      UserClassReader classes,
      TypeReader types,
      Subtypes subtypes) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.lateChecks = lateChecks;
    this.classes = classes;
    this.types = types;
    this.subtypes = subtypes;
    this.variantNames = new VariantNames(symbols, annotationReader);
  }

  /** The tag that a subtype of a Jackson hierarchy writes wherever it is used. */
  Declaration.@Nullable Tag ownTag(UserClass type) {
    TypeInfo typeInfo = subtypes.typeInfo(type);
    return typeInfo.isGiven() && typeInfo.tagging().style() == Tagging.Style.PROPERTY
        ? new Declaration.Tag(
            typeInfo.tagging(), variantNames.of(type.element(), type.annotations(), true).get(0))
        : null;
  }

  Declaration read(UserClass root, Declaration.Head head, Site site) {
    List<UserClass> leaves = subtypes.leaves(root, site);
    if (leaves.isEmpty()) {
      findings.report(Problem.BAD_HIERARCHY, site, root.simpleName() + " has no variants");
    }
    TypeInfo typeInfo = subtypes.typeInfo(root);
    UnionCheck check = new UnionCheck(findings, typeInfo);
    List<Declaration.Variant> variants = new ArrayList<>();
    Map<String, UserClass> arms = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (UserClass leaf : leaves) {
      Site here = site.at(leaf.element(), "<" + leaf.simpleName() + ">");
      List<String> names = names(leaf, root);
      if (typeInfo.tagging().isNameless()) {
        // These names are not on the wire, and need only differ.
        names =
            List.of(
                taken.contains(leaf.simpleName())
                    ? Mirrors.qualified(leaf.element())
                    : leaf.simpleName());
      }
      names.forEach(name -> findings.claim(taken, name, here));
      variant(leaf, root, head, names, here)
          .ifPresent(
              variant -> {
                variants.add(variant);
                arms.put(variant.tag(), leaf);
                lateChecks.add(catalog -> check.check(catalog, variant.type(), here));
                if (variant.role() == Role.UNLISTED) {
                  lateChecks.add(
                      catalog ->
                          check.checkUnlisted(catalog, List.copyOf(variants), head, variant, here));
                }
              });
    }
    if (typeInfo.tagging().style() == Tagging.Style.UNTAGGED) {
      ArmOrder order = new ArmOrder(symbols, arms, annotationReader.on(root.element()));
      order.check(findings, site);
      variants.replaceAll(variant -> variant.yieldingTo(order.before(variant.tag())));
    }
    return new Declaration.Union(head, typeInfo.tagging(), List.copyOf(variants));
  }

  /** For a class that is written as itself, and also read by other creators. */
  Declaration read(Declaration.Head head, List<Declaration> others, Site site) {
    List<TypeUse> arguments =
        head.typeVariables().stream().map(name -> TypeUse.of(new WireType.Variable(name))).toList();
    List<Declaration.Variant> variants = new ArrayList<>();
    for (Declaration other : others) {
      ClassName name = other.head().name();
      variants.add(
          new Declaration.Variant(
              name.simpleName(),
              List.of(),
              new WireType.Named(name, arguments),
              Map.of(),
              Role.READ));
    }
    WireType.Named itself = new WireType.Named(Declaration.Head.itself(head.name()), arguments);
    variants.add(
        new Declaration.Variant(
            head.name().simpleName(), List.of(), itself, Map.of(), Role.DEFAULT));
    lateChecks.add(
        catalog -> {
          if (variants.stream().map(one -> catalog.jsonOf(one.type())).distinct().count()
              < variants.size()) {
            String found = "creators that take the same kind of JSON are not honoured";
            findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
          }
        });
    return new Declaration.Union(head, Tagging.NONE, List.copyOf(variants));
  }

  private List<String> names(UserClass leaf, UserClass root) {
    List<AnnotationUse> annotations =
        Stream.concat(root.hints().stream(), leaf.annotations().stream()).toList();
    return variantNames.of(leaf.element(), annotations, leaf.element().equals(root.element()));
  }

  /** With no type information Jackson writes a value as its class, and reads it as the root. */
  private Role role(UserClass leaf, UserClass root) {
    TypeInfo typeInfo = subtypes.typeInfo(root);
    if (AnnotationUse.rpc(leaf.annotations(), "RpcUnlisted").isPresent()) {
      return Role.UNLISTED;
    } else if (!typeInfo.isGiven()
        && typeInfo.tagging().style() == Tagging.Style.DEDUCED
        && subtypes.standsAlone(root)) {
      return leaf.element().equals(root.element()) ? Role.DEFAULT : Role.WRITTEN;
    }
    return typeInfo.defaultClass().equals(Optional.of(Mirrors.qualified(leaf.element())))
        ? Role.DEFAULT
        : Role.PLAIN;
  }

  /** The variant in terms of the root's variables: {@code Ok<T>} for {@code Result<T>}. */
  private Optional<Declaration.Variant> variant(
      UserClass leafClass,
      UserClass rootClass,
      Declaration.Head head,
      List<String> names,
      Site site) {
    TypeElement leaf = leafClass.element();
    TypeElement root = rootClass.element();
    List<? extends TypeMirror> passed =
        symbols
            .supertype(leaf.asType(), Mirrors.qualified(root))
            .map(DeclaredType::getTypeArguments)
            .orElse(List.of());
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
    TypeAnnotations hints =
        TypeAnnotations.of("", leaf.equals(root) ? rootClass.hints() : List.of());
    WireType type = types.read(mirror, hints, TypeBindings.OWN, site).type();
    if (type instanceof WireType.Named named) {
      // A concrete class with subclasses is a union too. As a variant it stands for itself alone.
      boolean isUnion =
          named.name().equals(head.name()) || subtypes.isRoot(classes.read(leaf, site));
      WireType.Named alone =
          isUnion
              ? new WireType.Named(Declaration.Head.itself(named.name()), named.arguments())
              : named;
      return Optional.of(
          new Declaration.Variant(
              names.get(0),
              names.subList(1, names.size()),
              alone,
              fixed,
              role(leafClass, rootClass)));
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
}
