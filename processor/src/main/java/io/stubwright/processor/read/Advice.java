package io.stubwright.processor.read;

import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Mistake;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.fallback.Handover;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** The fix for a mistake in a model, in lines that this user can paste. */
final class Advice {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final boolean hasFallback;

  Advice(Symbols symbols, AnnotationReader annotationReader, boolean hasFallback) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.hasFallback = hasFallback;
  }

  /** Whether it is in a class that was written for Jackson, and is read by other rules. */
  boolean needsModels(Mistake mistake) {
    return !annotationReader.mode().isJackson()
        && mistake.isOfBinding()
        && mistake.owner() != null
        && jacksonAnnotations(mistake.owner()).findAny().isPresent();
  }

  String models(List<Mistake> mistakes) {
    return "This model was written for Jackson. To read it by Jackson's rules, write"
        + " `@RpcService(models = Models.JACKSON_%d)`.".formatted(version(mistakes));
  }

  /** For a mistake in a class or method that the user can edit, or in a type that one uses. */
  String inSource(Mistake mistake) {
    List<Mistake> alone = List.of(mistake);
    String fix = mistake.problem().fix();
    if (Handover.isOfUsedType(mistake)) {
      TypeElement type = Mirrors.element(Objects.requireNonNull(mistake.site().used()));
      fix = "Use a supported type, or " + codec(type);
    }
    if (needsModels(mistake)) {
      return fix + " " + models(alone);
    }
    return annotationReader.mode().isJackson()
            && !hasFallback
            && Handover.culprit(mistake).isPresent()
            && !Handover.isBeyondJackson(mistake)
        ? fix + " Or " + fallback(alone)
        : fix;
  }

  /** For the mistakes of a class that the user cannot edit. */
  String inJar(TypeElement type, List<Mistake> mistakes) {
    List<String> ways = new ArrayList<>();
    Mistake first = mistakes.get(0);
    if (first.isOfBinding() && !annotationReader.mode().isJackson()) {
      ways.add(
          "read it by Jackson's rules, which ask less of a class: `@RpcService(models = Models.JACKSON_%d)`."
              .formatted(version(mistakes)));
    } else if (first.isOfBinding() && !hasFallback) {
      ways.add(fallback(mistakes));
    }
    if (first.problem() == Problem.CLASS_ON_THE_WIRE && first.site().member().isEmpty()) {
      ways.add(
          "name its variants in a mix-in: "
              + mixin(type, "@JsonTypeInfo(use = JsonTypeInfo.Id.NAME) @JsonSubTypes({...}) ", ""));
    } else if (first.problem() == Problem.AMBIGUOUS_ARMS) {
      ways.add(
          "say which arm comes first in a mix-in: "
              + mixin(type, "@RpcUntagged(order = {...}) ", ""));
    } else if (mistakes.stream().noneMatch(mistake -> mistake.site().member().isEmpty())) {
      ways.add(leavingOut(type, mistakes));
    }
    ways.add(codec(type));
    return "Do one of these:\n- " + String.join("\n- ", ways);
  }

  /** The mix-in that ignores the members in which these mistakes are. */
  String leavingOut(TypeElement type, List<Mistake> mistakes) {
    String members =
        mistakes.stream()
            .flatMap(mistake -> ignoring(type, mistake.site().member()))
            .distinct()
            .collect(Collectors.joining(" ", " ", " "));
    return "leave that out of the JSON with a mix-in: " + mixin(type, "", members);
  }

  /** A mix-in's twin for each field and accessor of the member, since any of them may be marked. */
  private Stream<String> ignoring(TypeElement type, String member) {
    String names = "(?i)(get|is|set)?" + Pattern.quote(member);
    Stream<String> own =
        symbols.members(type).stream()
            .filter(
                part -> Mirrors.name(part).matches(names) && !Mirrors.has(part, Modifier.STATIC))
            .flatMap(part -> twin(part).stream());
    return Stream.concat(
        own,
        symbols.types().directSupertypes(type.asType()).stream()
            .filter(parent -> parent.getKind() == TypeKind.DECLARED)
            .map(Mirrors::element)
            .filter(parent -> !Mirrors.isPlatform(parent))
            .flatMap(parent -> ignoring(parent, member)));
  }

  private static Optional<String> twin(Element part) {
    if (part instanceof ExecutableElement method && method.getParameters().size() <= 1) {
      String parameter =
          method.getParameters().isEmpty()
              ? ""
              : Mirrors.erased(method.getParameters().get(0).asType()) + " value";
      return Optional.of(
          "@JsonIgnore abstract Object " + Mirrors.name(part) + "(" + parameter + ");");
    }
    return Optional.of("@JsonIgnore Object " + Mirrors.name(part) + ";")
        .filter(field -> part.getKind().isField());
  }

  private String fallback(List<Mistake> mistakes) {
    return "hand it to Jackson: add `stubwright-jackson`, and to `@RpcService` add"
        + " `fallback = Jackson%dFallback.class`.".formatted(version(mistakes));
  }

  private static String mixin(TypeElement type, String annotations, String members) {
    return "`@RpcMixin(%s.class) %sabstract class %sRules {%s}`, and to `@RpcService` add `mixins = %3$sRules.class`."
        .formatted(Mirrors.qualified(type), annotations, Mirrors.name(type), members);
  }

  private static String codec(TypeElement type) {
    String variables =
        type.getTypeParameters().isEmpty()
            ? ""
            : type.getTypeParameters().stream()
                .map(Mirrors::name)
                .collect(Collectors.joining(", ", "<", ">"));
    return "give it a codec: `@RpcSchema(\"{}\") class %sCodec%s implements Codec<%s>`, and to `@RpcService` add `codecs = %1$sCodec.class`."
        .formatted(Mirrors.name(type), variables, TypeName.get(type.asType()));
  }

  /** The Jackson that the service names, or else the model's, or else that of the class path. */
  private int version(List<Mistake> mistakes) {
    if (annotationReader.mode().isJackson()) {
      return annotationReader.mode() == Mode.JACKSON_2 ? 2 : 3;
    }
    boolean namesThree =
        mistakes.stream()
            .map(Mistake::owner)
            .filter(Objects::nonNull)
            .distinct()
            .flatMap(this::jacksonAnnotations)
            .anyMatch(annotation -> annotation.name().startsWith("tools."));
    return namesThree || symbols.type("com.fasterxml.jackson.databind.ObjectMapper").isEmpty()
        ? 3
        : 2;
  }

  private Stream<AnnotationUse> jacksonAnnotations(TypeElement type) {
    Stream<AnnotationUse> own =
        Stream.concat(
                Stream.of(type),
                type.getEnclosedElements().stream().filter(e -> !(e instanceof TypeElement)))
            .flatMap(element -> annotationReader.on(element).stream())
            .filter(AnnotationUse::isJackson);
    return type.getSuperclass().getKind() == TypeKind.DECLARED
        ? Stream.concat(own, jacksonAnnotations(Mirrors.element(type.getSuperclass())))
        : own;
  }
}
