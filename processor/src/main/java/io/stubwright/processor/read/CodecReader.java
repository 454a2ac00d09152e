package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import tools.jackson.databind.JsonNode;

/** Finds the user's own codec for a type. */
final class CodecReader {
  private record UserCodec(TypeElement codec, TypeMirror target, JsonNode schema) {}

  private final Reading reading;
  private final Types types;
  private final List<UserCodec> ofService = new ArrayList<>();

  CodecReader(Reading reading, List<String> serviceCodecs, Site site) {
    this.reading = reading;
    this.types = reading.compilation.types();
    for (String name : serviceCodecs) {
      read(name, site).ifPresent(codec -> register(codec, site));
    }
  }

  /** The codec of the use, or else of the service, or else of the class. */
  Optional<WireType> find(TypeMirror type, List<Anno> here, Site site) {
    if (type.getKind() == TypeKind.VOID) {
      return Optional.empty();
    }
    Optional<Anno> named = Anno.rpc(here, "RpcCodec");
    if (named.isEmpty()) {
      Optional<UserCodec> shared = ofService.stream().filter(c -> fits(c, type)).findFirst();
      if (shared.isPresent()) {
        return Optional.of(custom(shared.get(), type, site));
      }
      if (type.getKind() == TypeKind.DECLARED) {
        named = Anno.rpc(reading.annotations.on(Mirrors.element(type)), "RpcCodec");
      }
    }
    return named.map(
        anno -> read(anno.value(), site).map(c -> custom(c, type, site)).orElse(TypeReader.BROKEN));
  }

  /** Whether a codec on the element of an array is one for the whole array. */
  boolean isFor(TypeMirror type, List<Anno> annotations) {
    return Anno.rpc(annotations, "RpcCodec")
        .flatMap(anno -> reading.compilation.type(anno.value()))
        .flatMap(codec -> target(codec.asType()))
        .filter(target -> types.isSameType(target, type))
        .isPresent();
  }

  private void register(UserCodec codec, Site site) {
    if (ofService.stream().anyMatch(other -> fits(other, codec.target()))) {
      reading.report(Problem.BAD_CODEC, site, Mirrors.erased(codec.target()) + " has two codecs");
    }
    ofService.add(codec);
  }

  private boolean fits(UserCodec codec, TypeMirror type) {
    TypeMirror boxed =
        type.getKind().isPrimitive() ? types.boxedClass((PrimitiveType) type).asType() : type;
    return types.isSameType(codec.target(), boxed);
  }

  private WireType custom(UserCodec codec, TypeMirror type, Site site) {
    String target = Mirrors.erased(codec.target());
    if (!fits(codec, type)) {
      String found = Mirrors.name(codec.codec()) + " is for " + TypeName.get(codec.target());
      reading.report(Problem.BAD_CODEC, site, found + ", not for " + TypeName.get(type));
      return TypeReader.BROKEN;
    }
    if (type.getKind() == TypeKind.DECLARED) {
      reading.use(Mirrors.element(type), site);
    }
    return new WireType.Custom(
        ClassName.get(codec.codec()),
        TypeName.get(type.getKind().isPrimitive() ? type : codec.target()),
        codec.schema(),
        reading.isSubtype(codec.codec().asType(), "io.stubwright.spi.TextCodec"),
        ScalarKind.named(target).orElse(null));
  }

  private Optional<UserCodec> read(String name, Site from) {
    Optional<TypeElement> found = reading.type(name, from);
    if (found.isEmpty() || !reading.use(found.get(), from)) {
      return Optional.empty();
    }
    TypeElement codec = found.get();
    Site site = reading.at(from, codec, "");
    Optional<TypeMirror> target = target(codec.asType());
    if (target.filter(type -> type.getKind() == TypeKind.ERROR).isPresent()) {
      reading.unresolved(site, Mirrors.erased(target.get()));
      return Optional.empty();
    }
    Optional<JsonNode> schema =
        Anno.rpc(reading.annotations.on(codec), "RpcSchema")
            .flatMap(anno -> Json.parse(anno.value()))
            .filter(JsonNode::isObject);
    var constructor =
        ElementFilter.constructorsIn(codec.getEnclosedElements()).stream()
            .filter(c -> c.getParameters().isEmpty() && !reading.throwsChecked(c))
            .findFirst();
    String fault;
    if (Mirrors.isAbstract(codec) || Mirrors.isInner(codec) || constructor.isEmpty()) {
      fault = " cannot be made with no arguments";
    } else if (target.isEmpty() || !codec.getTypeParameters().isEmpty()) {
      fault = " does not say which type it is for";
    } else if (schema.isEmpty()) {
      fault = " has no @RpcSchema that holds a JSON object";
    } else {
      reading.use(constructor.get(), site);
      return Optional.of(new UserCodec(codec, target.get(), schema.get()));
    }
    reading.report(Problem.BAD_CODEC, site, Mirrors.name(codec) + fault);
    return Optional.empty();
  }

  private Optional<TypeMirror> target(TypeMirror type) {
    if (Mirrors.erased(type).equals("io.stubwright.spi.Codec")) {
      return ((DeclaredType) type).getTypeArguments().stream().findFirst().map(found -> found);
    }
    return types.directSupertypes(type).stream().flatMap(s -> target(s).stream()).findFirst();
  }
}
