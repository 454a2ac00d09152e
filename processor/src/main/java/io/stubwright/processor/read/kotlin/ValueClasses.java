package io.stubwright.processor.read.kotlin;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmType;
import kotlin.metadata.jvm.JvmExtensionsKt;
import org.objectweb.asm.Type;

/** Shows a value class as a class with one {@code JsonValue} and a constructor that takes it. */
final class ValueClasses {
  private static final AnnotationUse JSON_VALUE =
      new AnnotationUse("com.fasterxml.jackson.annotation.JsonValue", Map.of());

  private static final Map<String, Integer> UNSIGNED_BITS =
      Map.of("kotlin/UByte", 8, "kotlin/UShort", 16, "kotlin/UInt", 32, "kotlin/ULong", 64);

  private final KotlinClass owner;

  ValueClasses(KotlinClass owner) {
    this.owner = owner;
  }

  void read() {
    KmConstructor primary =
        owner.kotlin.getConstructors().stream()
            .filter(constructor -> !Attributes.isSecondary(constructor))
            .findFirst()
            .orElseThrow();
    String descriptor =
        Objects.requireNonNull(JvmExtensionsKt.getSignature(primary)).getDescriptor();
    String name = primary.getValueParameters().get(0).getName();
    KmType type = primary.getValueParameters().get(0).getType();
    Type onJvm = Type.getArgumentTypes(descriptor)[0];
    Integer bits = UNSIGNED_BITS.get(owner.kotlin.getName());
    TypeMirror java = bits == null ? owner.types.mirror(type, onJvm) : wider(bits);
    refuseOtherForms(primary, name, bits != null);
    owner.view.members.clear();

    Element getter = owner.executable(name, Set.of(Modifier.PUBLIC), java, Optional.empty());
    MemberFacts getting = owner.typed(getter, type);
    getting.annotations.add(JSON_VALUE);
    getting.linkage =
        owner.link(
            Linkage.Kind.FUNCTION,
            "unbox-impl",
            "()" + onJvm.getDescriptor(),
            List.of(),
            type,
            Set.of());
    // The constraints of the value stand on its field, which is not shown.
    owner.compiledField(name).stream()
        .flatMap(field -> field.getAnnotationMirrors().stream())
        .map(AnnotationReader::convert)
        .filter(annotation -> !annotation.isJackson())
        .forEach(getting.annotations::add);
    if (bits != null) {
      getting.annotations.add(bound("DecimalMin", BigInteger.ZERO));
      getting.annotations.add(
          bound("DecimalMax", BigInteger.TWO.pow(bits).subtract(BigInteger.ONE)));
    }

    Modifier access = KotlinClass.access(Attributes.getVisibility(primary));
    SyntheticElements.Executable constructor =
        owner.executable("<init>", Set.of(access), null, Optional.empty());
    owner.parameter(constructor, name, java, Optional.empty());
    Linkage call =
        owner.link(
            Linkage.Kind.STATIC, "constructor-impl", descriptor, List.of(type), null, Set.of());
    Linkage.Box self = new Linkage.Box(ClassName.get(owner.type), false);
    owner.view.factsOf(constructor).linkage =
        new Linkage(
            call.kind(), call.owner(), call.name(), descriptor, call.unboxed(), self, Set.of());
  }

  private void refuseOtherForms(KmConstructor primary, String value, boolean isUnsigned) {
    String name = Mirrors.name(owner.type);
    boolean marksOther =
        owner.kotlin.getFunctions().stream()
                .anyMatch(f -> Functions.isMarked(owner, f, "JsonValue"))
            || Functions.ofCompanion(owner).stream()
                .anyMatch(f -> Functions.isMarked(owner, f, "JsonCreator"))
            || owner.kotlin.getProperties().stream()
                .anyMatch(p -> !p.getName().equals(value) && isJsonValue(p));
    if (owner.kotlin.getName().startsWith("kotlin/") && !isUnsigned) {
      owner.view.obstaclesAsModel.add(
          "the value inside "
              + Mirrors.qualified(owner.type)
              + " is not meant to be seen; use a type of Java's");
    } else if (marksOther
        || KotlinClass.access(Attributes.getVisibility(primary)) != Modifier.PUBLIC) {
      owner.view.obstaclesAsModel.add(
          "the value class "
              + name
              + " travels as its own value and is made by its primary constructor, which must be visible");
    }
  }

  private boolean isJsonValue(KmProperty property) {
    return KotlinMetadata.uses(property.getGetter().getAnnotations()).contains(JSON_VALUE)
        || owner.compiled(JvmExtensionsKt.getGetterSignature(property)).stream()
            .flatMap(getter -> getter.getAnnotationMirrors().stream())
            .anyMatch(mirror -> AnnotationReader.convert(mirror).equals(JSON_VALUE));
  }

  private TypeMirror wider(int bits) {
    return bits == Long.SIZE
        ? owner.symbols.type("java.math.BigInteger").orElseThrow().asType()
        : owner.symbols.types().getPrimitiveType(TypeKind.LONG);
  }

  private static AnnotationUse bound(String name, BigInteger limit) {
    return new AnnotationUse(
        "jakarta.validation.constraints." + name, Map.of("value", limit.toString()));
  }
}
