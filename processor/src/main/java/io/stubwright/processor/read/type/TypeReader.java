package io.stubwright.processor.read.type;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.read.annotation.ConstraintReader;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Spellings;
import io.stubwright.processor.read.text.JsonText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import tools.jackson.databind.JsonNode;

/** Reads a use of a type, and queues the user's classes that it names. */
public final class TypeReader {

  private static final Map<String, ScalarKind> PRIMITIVE_OPTIONALS =
      Map.of(
          "java.util.OptionalInt", ScalarKind.INT,
          "java.util.OptionalLong", ScalarKind.LONG,
          "java.util.OptionalDouble", ScalarKind.DOUBLE);

  private static final Map<String, String> INSTEAD =
      Map.of(
          "java.util.GregorianCalendar", "Calendar",
          "java.lang.StringBuffer", "StringBuilder",
          "java.util.Hashtable", "Map",
          "java.util.concurrent.Future", "CompletableFuture");

  private final Symbols symbols;
  private final Findings findings;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final ConstraintReader constraints;
  private final CodecReader codecs;
  private final ClassQueue queue;
  private final Mode mode;
  private final Spellings spellings;
  private final MemberHints hints;

  /** The variables whose bounds are being read. */
  private final Set<Element> openVariables = new HashSet<>();

  public TypeReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      TypeLookup lookup,
      Visibility visibility,
      ConstraintReader constraints,
      CodecReader codecs,
      ClassQueue queue) {
    this.symbols = symbols;
    this.findings = findings;
    this.lookup = lookup;
    this.visibility = visibility;
    this.constraints = constraints;
    this.codecs = codecs;
    this.queue = queue;
    this.mode = annotationReader.mode();
    this.spellings = new Spellings(mode, findings);
    this.hints = new MemberHints(symbols, annotationReader, findings);
  }

  public TypeUse read(
      TypeMirror written, TypeAnnotations writtenAnnotations, TypeBindings writtenIn, Site site) {
    TypeBindings.Binding actual = writtenIn.resolve(written, writtenAnnotations);
    TypeMirror type = actual.type();
    TypeAnnotations typeAnnotations = actual.typeAnnotations();
    if (type.getKind() == TypeKind.WILDCARD) {
      return wildcard((WildcardType) type, typeAnnotations, actual.bindings(), site);
    }
    if (Mirrors.isMethodVariable(type)) {
      return bound((TypeVariable) type, typeAnnotations, actual.bindings(), site);
    }
    if (Mirrors.erased(type).equals("byte[]")
        || isArrayOfPrimitives(type, typeAnnotations)
        || codecs.isFor(type, typeAnnotations.inside("[").here())) {
      // Java puts the annotation in "@Nullable byte[]" on the bytes, but the user means the array.
      typeAnnotations =
          TypeAnnotations.of("", typeAnnotations.here()).and(typeAnnotations.inside("["));
    }
    TypeAnnotations all = typeAnnotations;
    WireType wire =
        type.getKind() == TypeKind.ERROR
            ? unresolved(type, site)
            : codecs.read(
                new TypeBindings.Binding(type, all, actual.bindings()),
                site,
                this,
                here -> checked(type, all, actual.bindings(), here));
    boolean neverNull = type.getKind() == TypeKind.TYPEVAR && Nullness.isNotNull(all.here());
    TypeUse use =
        new TypeUse(
            wire, false, false, List.of(), neverNull, isRaw(type), keywords(all.here(), site));
    boolean nullable = Nullness.isNullable(all.here()) && !use.isPrimitive();
    return constraints.apply(use.withNullable(nullable), type, all.here(), site);
  }

  private Map<String, JsonNode> keywords(List<AnnotationUse> annotations, Site site) {
    AnnotationUse given = AnnotationUse.rpc(annotations, "RpcSchema").orElse(null);
    if (given == null) {
      return Map.of();
    }
    Map<String, JsonNode> keywords = new LinkedHashMap<>();
    JsonText.parse(given.value())
        .filter(JsonNode::isObject)
        .ifPresentOrElse(
            object -> object.forEachEntry(keywords::put),
            () ->
                findings.report(Problem.BAD_LITERAL, site, "its @RpcSchema holds no JSON object"));
    return keywords;
  }

  /** Whether the use or the service gives the type a codec. */
  public boolean hasCodec(TypeMirror type, TypeAnnotations typeAnnotations) {
    return codecs.hasCodec(type)
        || AnnotationUse.rpc(typeAnnotations.here(), "RpcCodec").isPresent();
  }

  /** A variable of a getter or setter stands for its first bound, as it does in the erasure. */
  private TypeUse bound(
      TypeVariable variable, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    Element declared = variable.asElement();
    if (!openVariables.add(declared)) {
      return TypeUse.of(unsupported(site, Mirrors.name(declared) + " is part of its own bound"));
    }
    List<? extends TypeMirror> bounds = ((TypeParameterElement) declared).getBounds();
    TypeUse use =
        read(
            bounds.isEmpty() ? variable.getUpperBound() : bounds.get(0),
            typeAnnotations,
            bindings,
            site);
    openVariables.remove(declared);
    return use;
  }

  private static boolean isArrayOfPrimitives(TypeMirror type, TypeAnnotations typeAnnotations) {
    return type.getKind() == TypeKind.ARRAY
        && ((ArrayType) type).getComponentType().getKind().isPrimitive()
        && Nullness.isNullable(typeAnnotations.inside("[").here());
  }

  private WireType unresolved(TypeMirror type, Site site) {
    lookup.unresolved(site, Mirrors.erased(type));
    return Findings.BROKEN_TYPE;
  }

  private TypeUse wildcard(
      WildcardType type, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    if (type.getSuperBound() != null) {
      return TypeUse.of(unsupported(site, "\"? super\" does not say what a value is"));
    }
    TypeMirror bound = type.getExtendsBound();
    TypeUse use =
        bound == null
            ? TypeUse.of(scalar(ScalarKind.OBJECT, false, typeAnnotations.here(), site))
            : read(
                bound,
                TypeAnnotations.of("", typeAnnotations.here()).and(typeAnnotations.inside("*")),
                bindings,
                site);
    return use.withWildcard(true);
  }

  private static boolean isRaw(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && ((DeclaredType) type).getTypeArguments().isEmpty()
        && !Mirrors.element(type).getTypeParameters().isEmpty();
  }

  private WireType checked(
      TypeMirror type, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    WireType wire = plain(type, typeAnnotations, bindings, site);
    hints.check(wire, typeAnnotations.here(), site);
    return wire;
  }

  private WireType scalar(ScalarKind kind, boolean primitive, List<AnnotationUse> here, Site site) {
    return new WireType.Scalar(kind, primitive, spellings.of(kind, here, site));
  }

  private WireType plain(
      TypeMirror type, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    return switch (type.getKind()) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, CHAR, FLOAT, DOUBLE, VOID ->
          scalar(ScalarKind.valueOf(type.getKind().name()), true, typeAnnotations.here(), site);
      case TYPEVAR -> new WireType.Variable(Mirrors.name(((TypeVariable) type).asElement()));
      case ARRAY -> array((ArrayType) type, typeAnnotations, bindings, site);
      case DECLARED -> declared((DeclaredType) type, typeAnnotations, bindings, site);
      default -> unsupported(site, Mirrors.erased(type) + " cannot travel");
    };
  }

  private WireType array(
      ArrayType type, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    TypeMirror component = type.getComponentType();
    if (component.getKind() == TypeKind.BYTE) {
      return new WireType.Scalar(ScalarKind.BYTES, false);
    } else if (component.getKind() == TypeKind.CHAR && mode.isJackson()) {
      return new WireType.Scalar(ScalarKind.CHARS, false);
    }
    // Jackson has one serializer for a whole array of primitives.
    boolean primitive = component.getKind().isPrimitive();
    TypeAnnotations inner =
        MemberHints.ofContent(
            typeAnnotations.inside("["), primitive ? List.of() : typeAnnotations.here());
    TypeUse element = read(component, inner, bindings, site.then("[]"));
    return new WireType.Sequence(
        null,
        mode.isJackson() && !primitive ? orNull(element, inner) : element,
        MemberHints.takesOne(typeAnnotations.here()));
  }

  private static TypeUse orNull(TypeUse element, TypeAnnotations own) {
    boolean hasNull = element.type() instanceof WireType.Maybe || Nullness.isNotNull(own.here());
    return hasNull ? element : element.withNullable(true);
  }

  private WireType declared(
      DeclaredType written, TypeAnnotations typeAnnotations, TypeBindings bindings, Site site) {
    TypeElement element = Mirrors.element(written);
    String name = Mirrors.qualified(element);
    List<AnnotationUse> here = typeAnnotations.here();
    Optional<ScalarKind> scalar =
        ScalarKind.named(name).filter(kind -> kind != ScalarKind.MONTH || mode == Mode.JACKSON_3);
    if (scalar.isPresent()) {
      return scalar(scalar.get(), false, here, site);
    }
    ScalarKind optional = PRIMITIVE_OPTIONALS.get(name);
    if (optional != null) {
      TypeMirror value = symbols.types().getPrimitiveType(TypeKind.valueOf(optional.name()));
      return new WireType.Maybe(read(value, TypeAnnotations.NONE, bindings, site));
    }
    Container container = Container.named(name).orElse(null);
    boolean isOptional = name.equals("java.util.Optional");
    Optional<String> objection =
        container != null || isOptional ? Optional.empty() : objection(element);
    if (objection.isPresent()) {
      return unsupported(site, name + objection.get());
    }
    boolean isRaw = isRaw(written);
    // The bound of a raw type may be that type again.
    if (isRaw && !(mode.isJackson() && openVariables.add(element))) {
      return unsupported(site, name + " is raw; give its type arguments");
    }
    List<TypeUse> arguments = new ArrayList<>();
    for (int i = 0; i < element.getTypeParameters().size(); i++) {
      Element variable = element.getTypeParameters().get(i);
      TypeMirror given =
          isRaw ? symbols.types().erasure(variable.asType()) : written.getTypeArguments().get(i);
      boolean isContent = isOptional || (container != null && i == (container.isMap() ? 1 : 0));
      TypeAnnotations own =
          MemberHints.ofContent(typeAnnotations.argument(i), isContent ? here : List.of());
      TypeUse argument = read(given, own, bindings, container != null ? site.then("[]") : site);
      if (argument.wildcard()
          && argument.is(ScalarKind.OBJECT)
          && !Mirrors.erased(variable.asType()).equals("java.lang.Object")) {
        return unsupported(site, name + "<?> does not say what it holds");
      }
      // A null inside free-form JSON is part of that JSON.
      boolean takesNull = mode.isJackson() || argument.is(ScalarKind.OBJECT);
      arguments.add(
          isContent && container != null && container.takesNull() && takesNull
              ? orNull(argument, own)
              : argument);
    }
    if (isRaw) {
      openVariables.remove(element);
      visibility.noteRawType();
    }
    if (isOptional) {
      return arguments.get(0).type() instanceof WireType.Maybe
          ? unsupported(site, "an Optional in an Optional has two ways to be empty")
          : new WireType.Maybe(arguments.get(0).withNullable(false));
    }
    if (container != null) {
      return container.isMap()
          ? new WireType.Dictionary(container, arguments.get(0), arguments.get(1))
          : new WireType.Sequence(container, arguments.get(0), MemberHints.takesOne(here));
    }
    if (!visibility.require(element, site)) {
      return Findings.BROKEN_TYPE;
    }
    ClassName inModel = queue.add(element, hints.forClass(element, here), symbols, site);
    return new WireType.Named(inModel, List.copyOf(arguments));
  }

  /** Why a class cannot be read as a user's model, as the end of a sentence. */
  private Optional<String> objection(TypeElement type) {
    String name = Mirrors.qualified(type);
    String instead = INSTEAD.get(name);
    if (instead != null) {
      return Optional.of(" is not supported; did you mean " + instead + "?");
    }
    if (ResultShapes.of(name) != Method.Shape.VALUE) {
      return Optional.of(" can only be the whole result of a method");
    }
    if (name.equals("io.stubwright.RpcContext") || name.equals("io.stubwright.RpcSession")) {
      return Optional.of(" does not travel; call RpcContext.current() in the implementation");
    }
    if (type.getKind() == ElementKind.ENUM || Conversion.Contents.named(name).isPresent()) {
      return Optional.empty();
    }
    if (Mirrors.isPlatform(type) || name.contains(".jackson.databind.")) {
      return Optional.of(" is not supported");
    }
    return Mirrors.isInner(type)
        ? Optional.of(" is an inner class; make it static")
        : Optional.empty();
  }

  private WireType unsupported(Site site, String found) {
    findings.report(Problem.UNSUPPORTED_TYPE, site, found);
    return Findings.BROKEN_TYPE;
  }
}
