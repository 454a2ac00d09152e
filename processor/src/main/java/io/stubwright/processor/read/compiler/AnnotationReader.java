package io.stubwright.processor.read.compiler;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** Gathers annotations by name, from declarations, from types and from class files. */
public final class AnnotationReader {
  private static final String MIXIN = "io.stubwright.RpcMixin";
  private static final String BUNDLE = "com.fasterxml.jackson.annotation.JacksonAnnotationsInside";

  private final Symbols symbols;
  private final ConstraintUses constraints;
  private final Mixins mixins;
  private final Map<String, List<AnnotationUse>> metaAnnotations = new HashMap<>();

  private Mode mode = Mode.STRICT;

  public AnnotationReader(Symbols symbols) {
    this.symbols = symbols;
    this.mixins = new Mixins(symbols);
    this.constraints = new ConstraintUses(symbols, this);
  }

  public ConstraintUses constraints() {
    return constraints;
  }

  /** A reader for the models of this service. One that names no mode takes its parent's. */
  public static AnnotationReader ofService(Symbols symbols, TypeElement service) {
    AnnotationReader reader = new AnnotationReader(symbols);
    reader.mode = modeOf(service).orElse(Mode.STRICT);
    return reader;
  }

  private static Optional<Mode> modeOf(TypeElement service) {
    String named =
        AnnotationUse.rpc(written(service), "RpcService").map(a -> a.text("models", "")).orElse("");
    return Stream.concat(
            Arrays.stream(Mode.values()).filter(mode -> mode.name().equals(named)),
            service.getInterfaces().stream()
                .filter(parent -> parent.getKind() == TypeKind.DECLARED)
                .flatMap(parent -> modeOf(Mirrors.element(parent)).stream()))
        .findFirst();
  }

  public Mixins mixins() {
    return mixins;
  }

  /** The rules by which the service's models are read. */
  public Mode mode() {
    return mode;
  }

  /**
   * The annotations written on an element or type, with repeated ones and Jackson's bundles
   * unpacked, and without the constraints that are not in the default group.
   */
  public List<AnnotationUse> on(AnnotatedConstruct construct) {
    List<AnnotationUse> shown = new ArrayList<>(written(construct));
    if (construct instanceof Element element) {
      facts(element).ifPresent(facts -> shown.addAll(facts.annotations(mode)));
    }
    List<AnnotationUse> own = unpack(shown);
    List<Element> twins = construct instanceof Element element ? mixins.twins(element) : List.of();
    if (twins.isEmpty()) {
      return own;
    }
    // What a mix-in says stands in place of the same annotation after it.
    List<AnnotationUse> all = new ArrayList<>();
    Stream.concat(twins.stream().map(twin -> unpack(written(twin))), Stream.of(own))
        .map(
            some ->
                some.stream()
                    .filter(
                        a -> !a.name().equals(MIXIN) && AnnotationUse.find(all, a.name()).isEmpty())
                    .toList())
        .forEachOrdered(all::addAll);
    return all;
  }

  /** Each Jackson knows only its own annotations of data binding. */
  private boolean isOfOtherJackson(AnnotationUse annotation) {
    return switch (mode) {
      case STRICT -> false;
      case JACKSON_2 -> annotation.name().startsWith("tools.jackson.");
      case JACKSON_3 -> annotation.name().startsWith("com.fasterxml.jackson.databind.");
    };
  }

  /** What another language than Java says of a member or parameter. */
  public Optional<Language.Facts> facts(Element element) {
    return symbols.language().facts(element);
  }

  /** Whether the service's rules know the member, as they do every one of Java's. */
  public boolean knows(Element member) {
    return facts(member).map(facts -> facts.existsIn(mode)).orElse(true);
  }

  /** Null if Java source can call the member. */
  public @Nullable Linkage linkage(Element member) {
    return facts(member).map(Language.Facts::linkage).orElse(null);
  }

  /** The annotations on the annotation's own declaration. */
  public List<AnnotationUse> meta(AnnotationUse annotation) {
    return metaAnnotations.computeIfAbsent(
        annotation.name(),
        name -> symbols.type(name).map(AnnotationReader::written).orElse(List.of()));
  }

  /** The annotations of a field, parameter or method, and of the type that it holds or returns. */
  public TypeAnnotations of(Element element) {
    TypeMirror type = Mirrors.valueType(element);
    List<AnnotationUse> declared = on(element);
    TypeAnnotations typed = ofType(type, Mirrors.owner(element), Mirrors.key(element));
    for (Element twin : mixins.twins(element)) {
      typed = ofType(Mirrors.valueType(twin), Mirrors.owner(twin), Mirrors.key(twin)).and(typed);
    }
    // In "@Size(max = 3) String[] a" Java puts the annotation on both a and String.
    String innermost = "";
    while (type.getKind() == TypeKind.ARRAY) {
      innermost += "[";
      type = ((ArrayType) type).getComponentType();
    }
    return TypeAnnotations.of("", declared)
        .and(typed.without(innermost, declared))
        .and(
            unpack(
                facts(element).map(Language.Facts::typeAnnotations).orElse(TypeAnnotations.NONE)));
  }

  /**
   * The annotations inside a type that {@code owner} declares. Some compilers lose them when they
   * load a class, so the class file is asked first, under {@code key}.
   */
  TypeAnnotations ofType(TypeMirror type, TypeElement owner, String key) {
    TypeAnnotations compiled = unpack(symbols.classFile(owner).typeAnnotations(key));
    return compiled.byPath().isEmpty() ? walk(type, "") : compiled;
  }

  private TypeAnnotations unpack(TypeAnnotations written) {
    Map<String, List<AnnotationUse>> byPath = new HashMap<>();
    written.byPath().forEach((path, annotations) -> byPath.put(path, unpack(annotations)));
    return new TypeAnnotations(byPath);
  }

  List<AnnotationUse> unpack(List<AnnotationUse> annotations) {
    List<AnnotationUse> all = new ArrayList<>();
    annotations.forEach(annotation -> unpack(annotation, all));
    return all;
  }

  private void unpack(AnnotationUse annotation, List<AnnotationUse> all) {
    List<AnnotationUse> repeated = annotation.list("value", AnnotationUse.class);
    if (constraints.concerns(annotation)) {
      constraints.unpack(annotation).stream().filter(a -> !all.contains(a)).forEach(all::add);
    } else if (annotation.simpleName().equals("List") && !repeated.isEmpty()) {
      all.addAll(repeated);
    } else if (!all.contains(annotation) && !isOfOtherJackson(annotation)) {
      all.add(annotation);
      if (!annotation.isJackson() && AnnotationUse.find(meta(annotation), BUNDLE).isPresent()) {
        meta(annotation).stream()
            .filter(a -> !a.name().equals(BUNDLE))
            .forEach(a -> unpack(a, all));
      }
    }
  }

  private TypeAnnotations walk(TypeMirror type, String path) {
    TypeAnnotations typeAnnotations = TypeAnnotations.of(path, on(type));
    if (type.getKind() == TypeKind.ARRAY) {
      return typeAnnotations.and(walk(((ArrayType) type).getComponentType(), path + "["));
    }
    if (type.getKind() == TypeKind.WILDCARD) {
      TypeMirror bound = ((WildcardType) type).getExtendsBound();
      return bound == null ? typeAnnotations : typeAnnotations.and(walk(bound, path + "*"));
    }
    if (type.getKind() == TypeKind.DECLARED) {
      List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
      for (int i = 0; i < arguments.size(); i++) {
        typeAnnotations = typeAnnotations.and(walk(arguments.get(i), path + i + ";"));
      }
    }
    return typeAnnotations;
  }

  private static List<AnnotationUse> written(AnnotatedConstruct construct) {
    return construct.getAnnotationMirrors().stream().map(AnnotationReader::convert).toList();
  }

  public static AnnotationUse convert(AnnotationMirror mirror) {
    Map<String, Object> values = new LinkedHashMap<>();
    AnnotationUse use = new AnnotationUse(Mirrors.erased(mirror.getAnnotationType()), values);
    mirror
        .getElementValues()
        .forEach(
            (key, value) -> {
              // Jackson cannot tell a default that is spelled out from one that is not.
              AnnotationValue usual = use.isJackson() ? key.getDefaultValue() : null;
              if (usual == null || !plain(usual).equals(plain(value))) {
                values.put(Mirrors.name(key), plain(value));
              }
            });
    return use;
  }

  static Object plain(AnnotationValue wrapped) {
    Object value = wrapped.getValue();
    if (value instanceof List<?> elements) {
      return elements.stream().map(element -> plain((AnnotationValue) element)).toList();
    } else if (value instanceof AnnotationMirror nested) {
      return convert(nested);
    } else if (value instanceof VariableElement constant) {
      return Mirrors.name(constant);
    } else if (value instanceof TypeMirror type) {
      return Mirrors.erased(type);
    }
    return value == null ? AnnotationUse.UNRESOLVED : value;
  }
}
