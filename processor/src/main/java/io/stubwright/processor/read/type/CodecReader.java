package io.stubwright.processor.read.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.text.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import tools.jackson.databind.JsonNode;

/** Finds the user's own codec for a type. */
public final class CodecReader {
  private record UserCodec(TypeElement codec, TypeMirror target, JsonNode schema) {}

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final List<UserCodec> ofService = new ArrayList<>();

  public CodecReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      TypeLookup lookup,
      Visibility visibility) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.lookup = lookup;
    this.visibility = visibility;
  }

  /** Takes the codecs that {@code RpcService} lists, which apply to every use of their types. */
  public void addOfService(List<String> classNames, Site site) {
    for (String name : classNames) {
      read(name, site).ifPresent(codec -> register(codec, site));
    }
  }

  /** The codec of the use, or else of the service, or else of the class. */
  Optional<WireType> find(TypeMirror type, List<AnnotationUse> here, Site site) {
    if (type.getKind() == TypeKind.VOID) {
      return Optional.empty();
    }
    Optional<AnnotationUse> named = AnnotationUse.rpc(here, "RpcCodec");
    if (named.isEmpty()) {
      Optional<UserCodec> shared = ofService.stream().filter(c -> fits(c, type)).findFirst();
      if (shared.isPresent()) {
        return Optional.of(custom(shared.get(), type, site));
      }
      if (type.getKind() == TypeKind.DECLARED) {
        named = AnnotationUse.rpc(annotationReader.on(Mirrors.element(type)), "RpcCodec");
      }
    }
    return named.map(
        annotation ->
            read(annotation.value(), site)
                .map(c -> custom(c, type, site))
                .orElse(Findings.BROKEN_TYPE));
  }

  /** Whether a codec on the element of an array is one for the whole array. */
  boolean isFor(TypeMirror type, List<AnnotationUse> annotations) {
    return AnnotationUse.rpc(annotations, "RpcCodec")
        .flatMap(annotation -> symbols.type(annotation.value()))
        .flatMap(codec -> target(codec.asType()))
        .filter(target -> symbols.types().isSameType(target, type))
        .isPresent();
  }

  private void register(UserCodec codec, Site site) {
    if (ofService.stream().anyMatch(other -> fits(other, codec.target()))) {
      findings.report(Problem.BAD_CODEC, site, Mirrors.erased(codec.target()) + " has two codecs");
    }
    ofService.add(codec);
  }

  private boolean fits(UserCodec codec, TypeMirror type) {
    TypeMirror boxed =
        type.getKind().isPrimitive()
            ? symbols.types().boxedClass((PrimitiveType) type).asType()
            : type;
    return symbols.types().isSameType(codec.target(), boxed);
  }

  private WireType custom(UserCodec codec, TypeMirror type, Site site) {
    String target = Mirrors.erased(codec.target());
    if (!fits(codec, type)) {
      String found = Mirrors.name(codec.codec()) + " is for " + TypeName.get(codec.target());
      findings.report(Problem.BAD_CODEC, site, found + ", not for " + TypeName.get(type));
      return Findings.BROKEN_TYPE;
    }
    if (type.getKind() == TypeKind.DECLARED) {
      visibility.require(Mirrors.element(type), site);
    }
    return new WireType.Custom(
        ClassName.get(codec.codec()),
        TypeName.get(type.getKind().isPrimitive() ? type : codec.target()),
        codec.schema(),
        symbols.isSubtype(codec.codec().asType(), "io.stubwright.spi.TextCodec"),
        ScalarKind.named(target).orElse(null));
  }

  private Optional<UserCodec> read(String name, Site from) {
    Optional<TypeElement> found = lookup.require(name, from);
    if (found.isEmpty() || !visibility.require(found.get(), from)) {
      return Optional.empty();
    }
    TypeElement codec = found.get();
    Site site = from.at(codec, "");
    Optional<TypeMirror> target = target(codec.asType());
    if (target.filter(type -> type.getKind() == TypeKind.ERROR).isPresent()) {
      lookup.unresolved(site, Mirrors.erased(target.get()));
      return Optional.empty();
    }
    Optional<JsonNode> schema =
        AnnotationUse.rpc(annotationReader.on(codec), "RpcSchema")
            .flatMap(annotation -> JsonText.parse(annotation.value()))
            .filter(JsonNode::isObject);
    var constructor =
        ElementFilter.constructorsIn(codec.getEnclosedElements()).stream()
            .filter(c -> c.getParameters().isEmpty() && !symbols.throwsChecked(c))
            .findFirst();
    String fault;
    if (Mirrors.isAbstract(codec) || Mirrors.isInner(codec) || constructor.isEmpty()) {
      fault = " cannot be made with no arguments";
    } else if (target.isEmpty() || !codec.getTypeParameters().isEmpty()) {
      fault = " does not say which type it is for";
    } else if (schema.isEmpty()) {
      fault = " has no @RpcSchema that holds a JSON object";
    } else {
      visibility.require(constructor.get(), site);
      return Optional.of(new UserCodec(codec, target.get(), schema.get()));
    }
    findings.report(Problem.BAD_CODEC, site, Mirrors.name(codec) + fault);
    return Optional.empty();
  }

  private Optional<TypeMirror> target(TypeMirror type) {
    if (Mirrors.erased(type).equals("io.stubwright.spi.Codec")) {
      return ((DeclaredType) type).getTypeArguments().stream().findFirst().map(found -> found);
    }
    return symbols.types().directSupertypes(type).stream()
        .flatMap(s -> target(s).stream())
        .findFirst();
  }
}
