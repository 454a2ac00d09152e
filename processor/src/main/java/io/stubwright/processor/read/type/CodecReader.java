package io.stubwright.processor.read.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeBindings.Binding;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.text.JsonText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Finds the user's own codec for a type. */
public final class CodecReader {
  /** Only a codec that asks for ever larger types of its own nests this deep. */
  private static final int DEEPEST = 16;

  /** The annotations that say how a member's value is written, and not whether or by what name. */
  static final String SHAPES_THE_VALUE =
      "Json(Format|Serialize|Deserialize|RawValue|TypeInfo|SubTypes|Identity\\w+|(Ignore|Include)Properties)";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final CodecClassReader classes;
  private final FallbackReader fallback;
  private final List<CodecClass> ofService = new ArrayList<>();

  /** The codecs whose parts are being read, each with its type. */
  private final Set<String> open = new HashSet<>();

  public CodecReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      TypeLookup lookup,
      Visibility visibility,
      FallbackReader fallback) {
    this.fallback = fallback;
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.classes = new CodecClassReader(symbols, annotationReader, findings, lookup, visibility);
  }

  /** Takes the codecs that {@code RpcService} lists, which apply to every use of their types. */
  public void addOfService(List<String> classNames, Site site) {
    for (String name : classNames) {
      classes.read(name, site).ifPresent(codec -> register(codec, site));
    }
  }

  /**
   * The type with the codec of its use, or else of the service, or else of its class.
   *
   * @param plain reads it as a type that has no codec
   */
  WireType read(Binding use, Site site, TypeReader types, Function<Site, WireType> plain) {
    TypeMirror type = use.type();
    if (type.getKind() == TypeKind.VOID) {
      return plain.apply(site);
    }
    Optional<AnnotationUse> named = AnnotationUse.rpc(use.typeAnnotations().here(), "RpcCodec");
    if (named.isEmpty()) {
      Optional<CodecClass> shared =
          ofService.stream()
              .filter(codec -> codec.match(use, symbols).isPresent())
              .min(Comparator.comparing(CodecClass::isGeneric));
      if (shared.isPresent()) {
        return custom(shared.get(), use, site, types);
      }
      if (type.getKind() == TypeKind.DECLARED) {
        named = AnnotationUse.rpc(annotationReader.on(Mirrors.element(type)), "RpcCodec");
      }
    }
    if (named.isEmpty()) {
      return fallback.read(use, site, types, plain);
    }
    return classes
        .read(named.get().value(), site)
        .map(codec -> custom(codec, use, site, types))
        .orElse(Findings.BROKEN_TYPE);
  }

  /** Whether a user's codec decides what this Jackson annotation of its member would. */
  public static boolean overrides(TypeUse member, AnnotationUse annotation) {
    WireType type = member.present().type();
    if (type instanceof WireType.Custom custom) {
      return !custom.isHanded() && annotation.simpleName().matches(SHAPES_THE_VALUE);
    }
    List<TypeUse> inside = type.arguments();
    boolean isOfContent =
        annotation.simpleName().equals("JsonFormat")
            || (annotation.simpleName().matches("Json(Serialize|Deserialize)")
                && annotation.values().keySet().stream()
                    .allMatch(key -> key.startsWith("content")));
    return isOfContent
        && (type instanceof WireType.Sequence || type instanceof WireType.Dictionary)
        && overrides(inside.get(inside.size() - 1), annotation);
  }

  /** Whether the service or the class itself gives the type a codec. */
  public boolean hasCodec(TypeMirror type) {
    Binding use = new Binding(type, TypeAnnotations.NONE, TypeBindings.OWN);
    return ofService.stream().anyMatch(codec -> codec.match(use, symbols).isPresent())
        || (type.getKind() == TypeKind.DECLARED
            && AnnotationUse.rpc(annotationReader.on(Mirrors.element(type)), "RpcCodec")
                .isPresent());
  }

  /** Whether a codec on the element of an array is one for the whole array. */
  boolean isFor(TypeMirror type, List<AnnotationUse> annotations) {
    return AnnotationUse.rpc(annotations, "RpcCodec")
        .flatMap(annotation -> symbols.type(annotation.value()))
        .flatMap(codec -> classes.target(codec.asType()))
        .filter(target -> symbols.types().isSameType(target, type))
        .isPresent();
  }

  private void register(CodecClass codec, Site site) {
    Binding target = new Binding(codec.target(), TypeAnnotations.NONE, TypeBindings.OWN);
    if (ofService.stream()
        .filter(other -> other.isGeneric() == codec.isGeneric())
        .anyMatch(other -> other.match(target, symbols).isPresent())) {
      findings.report(Problem.BAD_CODEC, site, Mirrors.erased(codec.target()) + " has two codecs");
    }
    ofService.add(codec);
  }

  private WireType custom(CodecClass codec, Binding use, Site site, TypeReader types) {
    TypeMirror type = use.type();
    String name = Mirrors.name(codec.element());
    Map<String, Binding> arguments = codec.match(use, symbols).orElse(null);
    if (arguments == null) {
      String found = name + " is for " + TypeName.get(codec.target());
      findings.report(Problem.BAD_CODEC, site, found + ", not for " + TypeName.get(type));
      return Findings.BROKEN_TYPE;
    }
    if (open.size() > DEEPEST) {
      findings.report(Problem.BAD_CODEC, site, name + " asks for codecs of ever larger types");
      return Findings.BROKEN_TYPE;
    }
    Mirrors.withInner(type)
        .filter(inner -> inner.getKind() == TypeKind.DECLARED)
        .forEach(inner -> visibility.require(Mirrors.element(inner), site));
    Map<String, TypeUse> variables = new TreeMap<>();
    TypeName javaType =
        CodecLinks.substitute(
            TypeName.get(type.getKind().isPrimitive() ? type : codec.target()),
            variable -> {
              Binding argument = Objects.requireNonNull(arguments.get(variable.name()));
              if (!isFixed(argument.type())) {
                variables.put(variable.name(), read(argument, site, types));
                return variable;
              }
              // It need not be a type that can travel, as the User of an Id<User> need not.
              return TypeName.get(argument.type());
            });
    String key = Mirrors.qualified(codec.element()) + " " + resolved(use);
    boolean isNew = open.add(key);
    List<TypeUse> parts = isNew ? parts(codec, arguments, site, types) : List.of();
    if (isNew) {
      open.remove(key);
    }
    CodecLinks.Kind kind = codec.isGeneric() ? CodecLinks.Kind.GENERIC : CodecLinks.Kind.PLAIN;
    return new WireType.Custom(
        ClassName.get(codec.element()),
        javaType,
        isNew ? codec.schema() : JsonText.object(),
        symbols.isSubtype(codec.element().asType(), "io.stubwright.spi.TextCodec"),
        ScalarKind.named(Mirrors.erased(codec.target())).orElse(null),
        new CodecLinks(isNew ? kind : CodecLinks.Kind.RECURSIVE, parts, variables));
  }

  private static TypeUse read(Binding type, Site site, TypeReader types) {
    return types.read(type.type(), type.typeAnnotations(), type.bindings(), site);
  }

  private static boolean isFixed(TypeMirror type) {
    return type.getKind() != TypeKind.WILDCARD && Mirrors.variables(type).isEmpty();
  }

  private List<TypeUse> parts(
      CodecClass codec, Map<String, Binding> arguments, Site site, TypeReader types) {
    Map<String, Binding> inside = new HashMap<>();
    arguments.forEach((variable, argument) -> inside.put(variable, withoutWildcard(argument)));
    List<TypeUse> parts = new ArrayList<>();
    for (VariableElement parameter : codec.parts()) {
      TypeMirror part = ((DeclaredType) parameter.asType()).getTypeArguments().get(0);
      TypeAnnotations annotations = annotationReader.of(parameter).argument(0);
      parts.add(types.read(part, annotations, new TypeBindings(inside), site.at(parameter, "")));
    }
    return List.copyOf(parts);
  }

  private Binding withoutWildcard(Binding argument) {
    if (argument.type().getKind() != TypeKind.WILDCARD) {
      return argument;
    }
    TypeMirror bound = ((WildcardType) argument.type()).getExtendsBound();
    return new Binding(
        bound != null ? bound : symbols.type("java.lang.Object").orElseThrow().asType(),
        argument.typeAnnotations().inside("*"),
        argument.bindings());
  }

  /** The type, with what its variables stand for where it is used. */
  private static TypeName resolved(Binding use) {
    return CodecLinks.substitute(
        TypeName.get(use.type()),
        variable -> {
          Binding bound = use.bindings().byVariable().get(variable.name());
          return bound == null ? variable : resolved(bound);
        });
  }
}
