package io.stubwright.processor.read.type;

import io.stubwright.processor.model.CodecLinks;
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
import java.util.Comparator;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import tools.jackson.databind.JsonNode;

/** Reads the class of a user's codec. */
final class CodecClassReader {
  private static final String CODEC = "io.stubwright.spi.Codec";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final TypeLookup lookup;
  private final Visibility visibility;

  CodecClassReader(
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

  /** Empty once a mistake has been reported. */
  Optional<CodecClass> read(String name, Site from) {
    Optional<TypeElement> found = lookup.require(name, from);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    TypeElement codec = found.get();
    // Its mistakes are its own, and not those of the class that uses it.
    Site usedAt = new Site(from.element(), from.path(), from.isSource());
    if (!visibility.require(codec, usedAt)) {
      return Optional.empty();
    }
    Site site = usedAt.at(codec, "");
    Optional<TypeMirror> target = target(codec.asType());
    if (target.filter(type -> type.getKind() == TypeKind.ERROR).isPresent()) {
      lookup.unresolved(site, Mirrors.erased(target.get()));
      return Optional.empty();
    }
    Optional<JsonNode> schema =
        AnnotationUse.rpc(annotationReader.on(codec), "RpcSchema")
            .flatMap(annotation -> JsonText.parse(annotation.value()))
            .filter(JsonNode::isObject);
    Optional<ExecutableElement> constructor = constructor(codec);
    String fault;
    if (Mirrors.isAbstract(codec) || Mirrors.isInner(codec) || constructor.isEmpty()) {
      fault = " cannot be made with no arguments, or with codecs alone";
    } else if (target.isEmpty() || !namesItsVariables(target.get(), codec)) {
      fault = " does not say which type it is for";
    } else if (schema.isEmpty()) {
      fault = " has no @RpcSchema that holds a JSON object";
    } else if (lastPart(schema.get()) >= constructor.get().getParameters().size()) {
      fault = " refers to #/parts/" + lastPart(schema.get()) + ", which its constructor lacks";
    } else {
      visibility.require(constructor.get(), site);
      return Optional.of(
          new CodecClass(codec, target.get(), schema.get(), constructor.get().getParameters()));
    }
    findings.report(Problem.BAD_CODEC, site, Mirrors.name(codec) + fault);
    return Optional.empty();
  }

  /** The type that a codec is for. */
  Optional<TypeMirror> target(TypeMirror type) {
    if (Mirrors.erased(type).equals(CODEC)) {
      return ((DeclaredType) type).getTypeArguments().stream().findFirst().map(found -> found);
    }
    return symbols.types().directSupertypes(type).stream()
        .flatMap(s -> target(s).stream())
        .findFirst();
  }

  /** Of those that take only codecs, the one that takes the fewest. */
  private Optional<ExecutableElement> constructor(TypeElement codec) {
    return ElementFilter.constructorsIn(symbols.members(codec)).stream()
        .filter(c -> !symbols.throwsChecked(c) && c.getTypeParameters().isEmpty())
        .filter(c -> c.getParameters().stream().allMatch(p -> isCodecOfOneType(p.asType())))
        .min(
            Comparator.comparing((ExecutableElement c) -> !visibility.isVisible(c))
                .thenComparingInt(c -> c.getParameters().size()));
  }

  private static boolean isCodecOfOneType(TypeMirror type) {
    return Mirrors.erased(type).equals(CODEC)
        && type.getKind() == TypeKind.DECLARED
        && ((DeclaredType) type)
            .getTypeArguments().stream().anyMatch(a -> a.getKind() != TypeKind.WILDCARD);
  }

  /** A use of the type must say what each variable stands for. */
  private static boolean namesItsVariables(TypeMirror target, TypeElement codec) {
    return target.getKind() != TypeKind.TYPEVAR
        && Mirrors.variables(target)
            .keySet()
            .containsAll(codec.getTypeParameters().stream().map(Mirrors::name).toList());
  }

  private static int lastPart(JsonNode schema) {
    int last = CodecLinks.position(schema).orElse(-1);
    for (JsonNode inner : schema) {
      last = Math.max(last, lastPart(inner));
    }
    return last;
  }
}
