package io.stubwright.processor.read.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings.Binding;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.fallback.Handover;
import io.stubwright.processor.read.fallback.HandoverCheck;
import io.stubwright.processor.read.text.JsonText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a use of a type that has no user's codec, and so may be one that Jackson is handed. */
public final class FallbackReader {
  private final Symbols symbols;
  private final Findings findings;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final Handover handover;
  private final Map<TypeName, HandoverCheck.Use> uses = new HashMap<>();
  private @Nullable ClassName fallback;

  public FallbackReader(
      Symbols symbols,
      Findings findings,
      TypeLookup lookup,
      Visibility visibility,
      Handover handover) {
    this.symbols = symbols;
    this.findings = findings;
    this.lookup = lookup;
    this.visibility = visibility;
    this.handover = handover;
  }

  /** Takes the class that {@code RpcService} names. */
  public void use(String className, Mode mode, Site site) {
    TypeElement type = lookup.require(className, site).orElse(null);
    if (type == null) {
      return;
    }
    boolean canBeMade =
        !Mirrors.isAbstract(type)
            && !Mirrors.isInner(type)
            && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(c -> c.getParameters().isEmpty() && !symbols.throwsChecked(c))
                .anyMatch(c -> visibility.require(c, site.at(type, "")));
    if (!canBeMade) {
      String found = Mirrors.name(type) + " cannot be made with no arguments";
      findings.report(Problem.BAD_FALLBACK, site.at(type, ""), found);
    }
    String other = "io.stubwright.jackson.Jackson" + (mode == Mode.JACKSON_2 ? 3 : 2) + "Fallback";
    if (mode.isJackson() && symbols.isSubtype(type.asType(), other)) {
      String found = Mirrors.name(type) + " would not see the annotations of " + mode + " models";
      findings.report(Problem.BAD_FALLBACK, site, found);
    }
    visibility.require(type, site);
    fallback = ClassName.get(type);
  }

  public @Nullable ClassName fallback() {
    return fallback;
  }

  /** The first use of each handed class that generated code reads or writes. */
  public List<HandoverCheck.Use> uses(List<TypeUse> roots, Catalog catalog, Site service) {
    Deque<TypeUse> waiting = new ArrayDeque<>(roots);
    List<HandoverCheck.Use> found = new ArrayList<>();
    Set<ClassName> entered = new HashSet<>();
    for (TypeUse next = waiting.poll(); next != null; next = waiting.poll()) {
      if (next.type() instanceof WireType.Custom custom && custom.isHanded()) {
        Optional.ofNullable(uses.get(custom.javaType())).ifPresent(found::add);
        continue;
      }
      if (next.is(ScalarKind.OBJECT)) {
        found.add(
            new HandoverCheck.Use(
                symbols.type("java.lang.Object").orElseThrow().asType(), service));
      }
      waiting.addAll(next.type().arguments());
      if (next.type() instanceof WireType.Named named && entered.add(named.name())) {
        Declaration declaration = catalog.declarations().get(named.name());
        waiting.addAll(declaration == null ? List.of() : declaration.uses());
      }
    }
    return found.stream().distinct().toList();
  }

  /** Takes what reads the type as one that generated code binds. */
  WireType read(Binding use, Site site, TypeReader types, Function<Site, WireType> plain) {
    TypeMirror type = use.type();
    Site here = site.using(type);
    if (fallback == null) {
      return plain.apply(here);
    }
    if (handover.isUnknownMember(site)) {
      return handed(fallback, use, Handover.Known.NOTHING, List.of(), site, types);
    }
    if (type.getKind() != TypeKind.DECLARED || !handover.isHanded(Mirrors.element(type))) {
      return plain.apply(here);
    }
    Handover.Known known = handover.known(Mirrors.element(type));
    for (AnnotationUse annotation : use.typeAnnotations().here()) {
      if (annotation.isJackson()
          && annotation.simpleName().matches(CodecReader.SHAPES_THE_VALUE + "|JsonUnwrapped")
          && !handover.isDescribing(site)) {
        String found = "@" + annotation.simpleName() + " is on a type that Jackson binds";
        findings.report(Problem.UNSUPPORTED_JACKSON, site.using(null), found);
      }
    }
    WireType described = known == Handover.Known.NOTHING ? Findings.BROKEN_TYPE : plain.apply(here);
    if (known == Handover.Known.ALL_MEMBERS
        && handover.isDescribing(site)
        && !described.equals(Findings.BROKEN_TYPE)) {
      // No code is written for it, and as itself it can be the variant of a described union.
      return described;
    }
    Mirrors.withInner(type)
        .filter(inner -> inner.getKind() == TypeKind.DECLARED)
        .forEach(inner -> visibility.require(Mirrors.element(inner), here));
    if (handover.hasIds(Mirrors.element(type)) && isOneOfMany(site)) {
      findings.remark(Remark.idsApart(site));
    }
    uses.putIfAbsent(TypeName.get(type), new HandoverCheck.Use(type, site));
    return described.equals(Findings.BROKEN_TYPE)
        ? handed(fallback, use, Handover.Known.NOTHING, List.of(), site, types)
        : handed(fallback, use, known, List.of(TypeUse.of(described)), site, types);
  }

  /** Whether it is inside an array or generic type that generated code binds. */
  private boolean isOneOfMany(Site site) {
    TypeMirror outer = site.used();
    return outer != null
        && !Mirrors.erased(outer).equals("java.util.Optional")
        && !handover.isDescribing(site);
  }

  private WireType handed(
      ClassName codec,
      Binding use,
      Handover.Known known,
      List<TypeUse> parts,
      Site site,
      TypeReader types) {
    Map<String, TypeUse> variables = new TreeMap<>();
    if (use.type().getKind() == TypeKind.TYPEVAR) {
      return new WireType.Scalar(ScalarKind.OBJECT, false);
    }
    Mirrors.variables(use.type())
        .forEach(
            (name, variable) ->
                variables.put(
                    name, types.read(variable, TypeAnnotations.NONE, use.bindings(), site)));
    return new WireType.Custom(
        codec,
        TypeName.get(use.type()),
        schema(known),
        false,
        scalar(use.type()),
        new CodecLinks(CodecLinks.Kind.FALLBACK, parts, variables));
  }

  private static @Nullable ScalarKind scalar(TypeMirror type) {
    return type.getKind().isPrimitive()
        ? ScalarKind.valueOf(type.getKind().name())
        : ScalarKind.named(Mirrors.erased(type)).orElse(null);
  }

  private static JsonNode schema(Handover.Known known) {
    ObjectNode schema = JsonText.object();
    if (known == Handover.Known.SOME_MEMBERS) {
      schema.put("type", "object").putArray("allOf").add(CodecLinks.reference(0));
    }
    return known == Handover.Known.ALL_MEMBERS ? CodecLinks.reference(0) : schema;
  }
}
