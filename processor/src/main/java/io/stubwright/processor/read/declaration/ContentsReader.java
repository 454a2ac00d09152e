package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Conversion.Contents;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.type.TypeReader;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Reads a class that travels as a plain list or map of its contents: a subclass of a collection or
 * map, or one of the few of the JDK and Guava that are none but are written as one.
 */
public final class ContentsReader {
  /** These speak of properties, and a collection or map has none. */
  private static final String IDLE =
      "Json(ClassDescription|RootName|PropertyOrder|Naming|AutoDetect|TypeName)";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final TypeReader types;
  private final ResultOnlyCheck resultsOnly;

  public ContentsReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Visibility visibility,
      TypeReader types,
      ResultOnlyCheck resultsOnly) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.types = types;
    this.resultsOnly = resultsOnly;
  }

  /** Empty if the class is not one of these. */
  Optional<Declaration> read(UserClass type, Declaration.Head head, Site site) {
    Contents contents = Contents.named(Mirrors.qualified(type.element())).orElse(null);
    TypeMirror own = type.element().asType();
    if (contents == null && symbols.isSubtype(own, "java.util.Collection")) {
      contents = Contents.COLLECTION;
    } else if (contents == null && symbols.isSubtype(own, "java.util.Map")) {
      contents = Contents.MAP;
    } else if (contents == null) {
      return Optional.empty();
    }
    List<AnnotationUse> hints = type.annotations().stream().filter(ContentsReader::isHint).toList();
    Format format = Format.of(hints);
    if (format.isObject() && contents != Contents.MAP) {
      findings.report(
          Problem.UNSUPPORTED_JACKSON, site, "@JsonFormat(shape = OBJECT) is not honoured");
    }
    type.annotations().stream()
        .filter(a -> a.isJackson() && !a.simpleName().matches(IDLE) && !isHint(a))
        .filter(a -> !Set.of("ignoreUnknown").containsAll(a.values().keySet()))
        .filter(a -> !a.simpleName().equals("JsonInclude") || a.values().containsKey("content"))
        .forEach(
            a ->
                findings.report(
                    Problem.UNSUPPORTED_JACKSON,
                    site,
                    "@" + a.simpleName() + " is not honoured on a collection or map"));
    TypeMirror plain = plain(contents, own);
    TypeAnnotations all =
        TypeAnnotations.of("", hints).and(onArguments(own, plain, TypeBindings.OWN));
    TypeUse value = types.read(plain, all, TypeBindings.OWN, site);
    boolean isOwn = contents == Contents.COLLECTION || contents == Contents.MAP;
    Conversion conversion = isOwn ? checked(contents, type, head, site) : contents;
    return Optional.of(
        new Declaration.Wrapper(head, value.withRaw(false), null, conversion, false, null));
  }

  /**
   * What the classes on the way up say of the contents: {@code extends ArrayList<@Email String>}.
   */
  private TypeAnnotations onArguments(TypeMirror below, TypeMirror plain, TypeBindings bindings) {
    TypeElement type = Mirrors.element(below);
    TypeAnnotations all = TypeAnnotations.NONE;
    if (type.equals(Mirrors.element(plain))) {
      for (int i = 0; i < type.getTypeParameters().size(); i++) {
        TypeMirror variable = type.getTypeParameters().get(i).asType();
        all =
            all.and(
                bindings.resolve(variable, TypeAnnotations.NONE).typeAnnotations().asArgument(i));
      }
      return all;
    }
    return Stream.<TypeMirror>concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
        .filter(above -> above.getKind() == TypeKind.DECLARED)
        .filter(above -> symbols.isSubtype(above, Mirrors.erased(plain)))
        .findFirst()
        .map(above -> onArguments(above, plain, bindings.enter(type, above, annotationReader)))
        .orElse(all);
  }

  private static boolean isHint(AnnotationUse annotation) {
    return annotation.isJackson() && annotation.simpleName().equals("JsonFormat");
  }

  private Conversion checked(Contents contents, UserClass type, Declaration.Head head, Site site) {
    Optional<ExecutableElement> constructor =
        type.defaultConstructor()
            .filter(one -> visibility.isVisible(one) && !symbols.throwsChecked(one));
    if (constructor.isPresent() && type.markedCreators().isEmpty()) {
      visibility.require(constructor.get(), site);
      return contents;
    }
    String found = type.simpleName() + " cannot be made empty and then be filled";
    return resultsOnly.impossible(head.name(), Problem.NO_CREATOR, site, found);
  }

  /** The type of the JDK that it travels as. */
  private TypeMirror plain(Contents contents, TypeMirror own) {
    List<? extends TypeMirror> arguments = ((DeclaredType) own).getTypeArguments();
    return switch (contents) {
      case COLLECTION ->
          symbols
              .supertype(own, "java.util.Set")
              .or(() -> symbols.supertype(own, "java.util.Collection"))
              .orElseThrow();
      case MAP -> symbols.supertype(own, "java.util.Map").orElseThrow();
      case PROPERTIES -> of("java.util.Map", of("java.lang.String"), of("java.lang.String"));
      case ENTRY -> of("java.util.Map", arguments.get(0), arguments.get(1));

      case LIST_MULTIMAP ->
          of("java.util.Map", arguments.get(0), of("java.util.Collection", arguments.get(1)));
      case SET_MULTIMAP ->
          of("java.util.Map", arguments.get(0), of("java.util.Set", arguments.get(1)));
    };
  }

  private TypeMirror of(String className, TypeMirror... arguments) {
    return symbols.types().getDeclaredType(symbols.type(className).orElseThrow(), arguments);
  }
}
