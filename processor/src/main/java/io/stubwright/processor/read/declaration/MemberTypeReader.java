package io.stubwright.processor.read.declaration;

import static io.stubwright.processor.read.declaration.AccessorTypes.OPTIONAL;
import static io.stubwright.processor.read.declaration.AccessorTypes.is;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.type.TypeReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Finds the type that a property is got as, and the one that it is set as. */
public final class MemberTypeReader {
  /**
   * The type of a member.
   *
   * @param taken the type that is read, if that is another with the same JSON
   * @param getterWraps whether the getter returns an {@code Optional} of it
   * @param cast its class, if the getter declares a supertype
   * @param annotations those of all the property's elements
   */
  record MemberType(
      TypeUse use,
      @Nullable TypeUse taken,
      boolean getterWraps,
      @Nullable ClassName cast,
      Transfer.Holder holder,
      List<AnnotationUse> annotations) {}

  private static final String JSON_NULLABLE = "org.openapitools.jackson.nullable.JsonNullable";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final TypeLookup lookup;
  private final TypeReader types;
  private final AccessorTypes accessors;

  public MemberTypeReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      TypeLookup lookup,
      TypeReader types) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.lookup = lookup;
    this.types = types;
    this.accessors = new AccessorTypes(symbols, annotationReader);
  }

  AccessorTypes accessors() {
    return accessors;
  }

  /** Empty once a mistake has been reported. */
  Optional<MemberType> read(Slot slot, Obstacles obstacles) {
    Site site = slot.site();
    Port giving = slot.port();
    Port taking = Objects.requireNonNullElse(slot.sink(), giving);
    if (!canCall(slot)) {
      return Optional.empty();
    }
    TypeMirror given = giving.type();
    TypeMirror taken = taking.type();
    TypeAnnotations annotations = accessors.annotationsOf(slot, is(OPTIONAL, taken));
    if (is(JSON_NULLABLE, given)
        && is(JSON_NULLABLE, taken)
        && !types.hasCodec(taken, annotations)) {
      return Optional.of(undefinable(taking, annotations, site));
    }
    Optional<String> named = Jackson.readAs(annotations.here()).filter(name -> slot.sink() != null);
    Optional<TypeElement> as = named.flatMap(name -> lookup.require(name, site));
    if (as.isPresent() && !isUsual(as.get(), taken)) {
      return narrowed(slot, as.get(), annotations);
    }
    boolean asJackson = annotationReader.mode().isJackson();
    boolean wraps = is(OPTIONAL, given) && !is(OPTIONAL, taken);
    boolean erased =
        taking.isGeneric()
            || giving.isGeneric()
            || (taking.isParameter() && !taking.bindings().isEmpty());
    boolean fits =
        accessors.fits(
            wraps ? ((DeclaredType) given).getTypeArguments().get(0) : given, taken, erased);
    boolean unboxes = taken.getKind().isPrimitive() && !given.getKind().isPrimitive();
    boolean widens =
        given.getKind().isPrimitive()
            && taken.getKind().isPrimitive()
            && given.getKind() != taken.getKind();
    if (fits && !(wraps && unboxes) && !(asJackson && (wraps || unboxes || widens))) {
      boolean getterSaysMore =
          AccessorTypes.narrows(given, taken) || (taking.isGeneric() && !giving.isGeneric());
      TypeUse type = typeOf(!wraps && getterSaysMore ? giving : taking, annotations, site);
      return Optional.of(
          new MemberType(type, null, wraps, null, Transfer.Holder.NONE, annotations.here()));
    }
    TypeUse written = typeOf(giving, accessors.annotationsOf(slot, is(OPTIONAL, given)), site);
    TypeUse read = typeOf(taking, annotations, site);
    if (!JsonForms.areSame(written, read)
        && !(asJackson && JsonForms.takesEvery(written.present(), read.present()))) {
      obstacles.add(
          Problem.BAD_PROPERTY, site, slot.javaName() + " is got and set as different types");
    }
    return Optional.of(
        new MemberType(written, read, false, null, Transfer.Holder.NONE, annotations.here()));
  }

  /** The map of the members that a class does not declare. */
  Optional<MemberType> readRest(Slot slot) {
    if (!canCall(slot)) {
      return Optional.empty();
    }
    List<AnnotationUse> annotations = accessors.annotationsOf(slot, false).here();
    List<TypeUse> maps =
        Stream.of(slot.source(), slot.sink())
            .filter(Objects::nonNull)
            .map(port -> entries(port, slot.site()))
            .toList();
    TypeUse written = maps.get(0);
    TypeUse read = maps.get(maps.size() - 1);
    if (maps.stream().anyMatch(map -> map.type().equals(Findings.BROKEN_TYPE))) {
      return Optional.empty();
    }
    boolean sound =
        maps.stream()
                .allMatch(
                    use ->
                        use.type() instanceof WireType.Dictionary map
                            && map.key().is(ScalarKind.STRING))
            && JsonForms.areSame(written, read);
    return sound
        ? Optional.of(new MemberType(written, read, false, null, Transfer.Holder.NONE, annotations))
        : bad(
            slot.site(),
            "@JsonAnyGetter and @JsonAnySetter need a String for the name, and one type of value");
  }

  private TypeUse entries(Port port, Site site) {
    TypeAnnotations annotations = annotationReader.of(port.holder());
    if (!(port.element() instanceof ExecutableElement setter) || setter.getParameters().isEmpty()) {
      return typeOf(port, annotations, site);
    }
    TypeUse value = typeOf(port, annotations, site);
    TypeUse key =
        types.read(
            setter.getParameters().get(0).asType(), TypeAnnotations.NONE, port.bindings(), site);
    boolean nullable =
        (annotationReader.mode().isJackson() || value.is(ScalarKind.OBJECT))
            && !value.isPrimitive()
            && !Nullness.isNotNull(annotations.here());
    TypeUse boxed =
        value.isPrimitive() && value.type() instanceof WireType.Scalar scalar
            ? value.withType(new WireType.Scalar(scalar.kind(), false))
            : value;
    return TypeUse.of(
        new WireType.Dictionary(Container.MAP, key, nullable ? value.withNullable(true) : boxed));
  }

  private boolean canCall(Slot slot) {
    Port sink = slot.sink();
    if (sink != null && !sink.isParameter() && Mirrors.hasSeveralBounds(sink.element())) {
      bad(slot.site(), "the setter of " + slot.javaName() + " takes a type with several bounds");
      return false;
    }
    if (Stream.of(slot.source(), sink)
        .anyMatch(port -> port != null && symbols.throwsChecked(port.element()))) {
      bad(slot.site(), "an accessor of " + slot.javaName() + " throws a checked exception");
      return false;
    }
    return true;
  }

  private MemberType undefinable(Port port, TypeAnnotations annotations, Site site) {
    TypeBindings.Binding holder =
        port.bindings().resolve(Mirrors.valueType(port.holder()), annotations);
    TypeAnnotations inner = TypeAnnotations.of("", annotations.here()).and(annotations.argument(0));
    TypeMirror value = ((DeclaredType) holder.type()).getTypeArguments().get(0);
    TypeUse type = types.read(value, inner, holder.bindings(), site);
    return new MemberType(type, null, false, null, Transfer.Holder.JSON_NULLABLE, inner.here());
  }

  /** Whether naming this class for the type changes nothing that JSON would show. */
  private static boolean isUsual(TypeElement as, TypeMirror declared) {
    String name = Mirrors.qualified(as);
    return name.equals(Mirrors.erased(declared))
        || (Container.named(Mirrors.erased(declared)).isPresent()
            && name.matches("java\\.util\\.(ArrayList|LinkedList|(Linked)?Hash(Set|Map))"));
  }

  private Optional<MemberType> narrowed(Slot slot, TypeElement as, TypeAnnotations annotations) {
    Types util = symbols.types();
    TypeMirror taken = Objects.requireNonNull(slot.sink()).type();
    if (!as.getTypeParameters().isEmpty()
        || !util.isSubtype(as.asType(), taken)
        || !util.isSubtype(as.asType(), slot.port().type())) {
      String found =
          "@JsonDeserialize(as = "
              + Mirrors.qualified(as)
              + ") is honoured only for a subclass with no type variables";
      findings.report(Problem.UNSUPPORTED_JACKSON, slot.site(), found);
      return Optional.empty();
    }
    TypeUse type =
        types.read(
            as.asType(), TypeAnnotations.of("", annotations.here()), TypeBindings.OWN, slot.site());
    return Optional.of(
        new MemberType(
            type, null, false, ClassName.get(as), Transfer.Holder.NONE, annotations.here()));
  }

  private TypeUse typeOf(Port port, TypeAnnotations annotations, Site site) {
    return types.read(Mirrors.valueType(port.holder()), annotations, port.bindings(), site);
  }

  private Optional<MemberType> bad(Site site, String found) {
    findings.report(Problem.BAD_PROPERTY, site, found);
    return Optional.empty();
  }
}
