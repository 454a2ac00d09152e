package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.compiler.Mirrors;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import kotlin.metadata.Attributes;
import kotlin.metadata.ClassKind;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmPropertyAccessorAttributes;
import kotlin.metadata.KmType;
import kotlin.metadata.Modality;
import kotlin.metadata.jvm.JvmAttributes;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmFieldSignature;
import kotlin.metadata.jvm.JvmMethodSignature;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Shows each property as a field, a getter and a setter that have its own name and type. */
final class Properties {
  private final KotlinClass owner;
  private final boolean isObject;

  Properties(KotlinClass owner) {
    this.owner = owner;
    this.isObject = Attributes.getKind(owner.kotlin) == ClassKind.OBJECT;
  }

  void read(KmProperty property) {
    JvmFieldSignature field = JvmExtensionsKt.getFieldSignature(property);
    JvmMethodSignature getter = JvmExtensionsKt.getGetterSignature(property);
    JvmMethodSignature setter = JvmExtensionsKt.getSetterSignature(property);
    if (property.getReceiverParameterType() != null
        || (getter != null && !getter.getDescriptor().startsWith("()"))
        || owner.compiled(getter).filter(m -> Mirrors.has(m, Modifier.STATIC)).isPresent()) {
      return;
    }
    if (Attributes.isDelegated(property)) {
      owner.compiled(field).ifPresent(owner.view.members::remove);
    } else if (field != null && !isObject) {
      readField(property, field, getter);
    }
    if (getter != null) {
      readGetter(property, getter);
    }
    KmPropertyAccessorAttributes setting = property.getSetter();
    if (isObject) {
      // No caller may change what all share.
      owner.compiled(setter).ifPresent(owner.view.members::remove);
    } else if (setter != null && setting != null) {
      readSetter(property, setter, setting);
    }
  }

  private void readField(
      KmProperty property, JvmFieldSignature signature, @Nullable JvmMethodSignature getter) {
    String name = property.getName();
    KmType type = property.getReturnType();
    Type onJvm = Type.getType(signature.getDescriptor());
    Optional<Element> compiled = owner.compiled(signature);
    TypeMirror java = owner.types.mirror(type, onJvm);
    boolean isPublic = KotlinClass.access(Attributes.getVisibility(property)) == Modifier.PUBLIC;
    if (isPublic && getter == null) {
      readJvmField(property, java, compiled.filter(unused -> isPlain(name, property, onJvm)));
      return;
    }
    boolean isComputed = !Attributes.isVar(property) && !isParameter(name) && !isMutable(type);
    Set<Modifier> modifiers = EnumSet.of(Modifier.PRIVATE);
    if (!Attributes.isVar(property)) {
      modifiers.add(Modifier.FINAL);
    }
    if (isComputed || compiled.filter(f -> Mirrors.has(f, Modifier.TRANSIENT)).isPresent()) {
      modifiers.add(Modifier.TRANSIENT);
    }
    // Always a stand-in, since kapt gives a final field a constant that it does not have.
    Element field = owner.variable(ElementKind.FIELD, name, modifiers, java, compiled);
    owner.typed(field, type);
    owner.annotate(field, property.getBackingFieldAnnotations(), false, name);
    boolean isKept = compiled.filter(f -> Mirrors.has(f, Modifier.TRANSIENT)).isEmpty();
    if (isComputed && isPublic && isKept && getter != null) {
      addFieldSetter(property, signature, getter, java);
    }
  }

  private void readJvmField(KmProperty property, TypeMirror java, Optional<Element> plain) {
    String name = property.getName();
    if (plain.isEmpty()) {
      owner.view.obstaclesAsModel.add(
          "Java cannot use " + name + " as a @JvmField; remove that annotation");
      // So that nothing else is said of it.
      owner.variable(ElementKind.FIELD, name, Set.of(Modifier.PUBLIC), java, Optional.empty());
    } else {
      MemberFacts facts = owner.typed(owner.view.append(plain.get()), property.getReturnType());
      facts.hasDefault = hasInitialValue(property);
    }
  }

  /** Jackson 2 sets the field of a val that the class's body has already given a value. */
  private void addFieldSetter(
      KmProperty property, JvmFieldSignature field, JvmMethodSignature getter, TypeMirror java) {
    String name = property.getName();
    // It pairs the two by name, and makes "xpos" of getXPos.
    if (!jacksonName(getter.getName(), name).orElse(name).equals(name)
        || (name.matches(".?\\p{Lu}.*") && !getter.getName().contains("-"))) {
      return;
    }
    SyntheticElements.Executable setter =
        owner.executable(setterName(name), Set.of(Modifier.PUBLIC), null, Optional.empty());
    owner.typed(owner.parameter(setter, "value", java, Optional.empty()), property.getReturnType());
    MemberFacts facts = owner.view.factsOf(setter);
    facts.modes = Set.of(Mode.JACKSON_2);
    facts.hasDefault = true;
    facts.jacksonName = name;
    facts.linkage =
        owner.link(
            Linkage.Kind.SET_FIELD,
            field.getName(),
            "(" + field.getDescriptor() + ")V",
            List.of(property.getReturnType()),
            null,
            Set.of());
  }

  private void readGetter(KmProperty property, JvmMethodSignature signature) {
    String name = property.getName();
    KmType type = property.getReturnType();
    Type onJvm = Type.getReturnType(signature.getDescriptor());
    Optional<Element> compiled = owner.compiled(signature);
    Element getter;
    if (compiled.isPresent() && isPlain(signature.getName(), property, onJvm)) {
      getter = owner.view.append(compiled.get());
    } else {
      KmPropertyAccessorAttributes getting = property.getGetter();
      getter =
          owner.executable(
              isNamedAsGetter(name) ? name : "get" + capitalized(name),
              modifiers(property, getting),
              owner.types.mirror(type, onJvm),
              compiled);
      annotate(getter, getting, name);
      owner.view.factsOf(getter).linkage = link(signature, List.of(), type);
    }
    owner.typed(getter, type).jacksonName = jacksonName(signature.getName(), name).orElse(null);
  }

  private void readSetter(
      KmProperty property, JvmMethodSignature signature, KmPropertyAccessorAttributes setting) {
    String name = property.getName();
    KmType type = property.getReturnType();
    Type onJvm = Type.getArgumentTypes(signature.getDescriptor())[0];
    Optional<Element> compiled = owner.compiled(signature);
    ExecutableElement setter;
    if (compiled.isPresent() && isPlain(signature.getName(), property, onJvm)) {
      setter = (ExecutableElement) owner.view.append(compiled.get());
    } else {
      SyntheticElements.Executable standIn =
          owner.executable(setterName(name), modifiers(property, setting), null, compiled);
      Optional<Element> origin = compiled.map(m -> ((ExecutableElement) m).getParameters().get(0));
      owner.parameter(standIn, "value", owner.types.mirror(type, onJvm), origin);
      annotate(standIn, setting, name);
      owner.view.factsOf(standIn).linkage = link(signature, List.of(type), null);
      setter = standIn;
    }
    owner.typed(setter.getParameters().get(0), type);
    MemberFacts facts = owner.view.factsOf(setter);
    facts.hasDefault = hasInitialValue(property);
    // Where its setter gives another name, Jackson still reads this one, into the field.
    if (isNamedAsGetter(name) || owner.types.unboxed(type, onJvm).isPresent()) {
      facts.jacksonName = name;
    }
  }

  private void annotate(Element accessor, KmPropertyAccessorAttributes written, String name) {
    boolean hasSome = JvmAttributes.getHasAnnotationsInBytecode(written);
    owner.annotate(accessor, written.getAnnotations(), hasSome, name);
  }

  private Linkage link(JvmMethodSignature signature, List<KmType> takes, @Nullable KmType gives) {
    if (owner.type.getKind().isInterface()) {
      owner.view.obstaclesAsService.add(
          "a service has functions, and no property such as " + signature.getName());
    }
    return owner.link(
        Linkage.Kind.FUNCTION,
        signature.getName(),
        signature.getDescriptor(),
        takes,
        gives,
        Set.of());
  }

  private boolean isPlain(String jvmName, KmProperty property, Type onJvm) {
    // An internal getter ends in its module's name, and would not be paired with its parameter.
    return KotlinClass.isJava(jvmName)
        && !jvmName.equals("getClass")
        && !(jvmName.contains("$") && isParameter(property.getName()))
        && owner.types.unboxed(property.getReturnType(), onJvm).isEmpty();
  }

  private boolean isParameter(String name) {
    return owner.kotlin.getConstructors().stream()
        .flatMap(constructor -> constructor.getValueParameters().stream())
        .anyMatch(parameter -> parameter.getName().equals(name));
  }

  /** Whether it is a collection that can be filled where it is. */
  private static boolean isMutable(KmType type) {
    return KotlinTypes.nameOf(type)
        .matches("kotlin/collections/Mutable.*|java/util/.*(List|Set|Map)");
  }

  private static boolean hasInitialValue(KmProperty property) {
    return !Attributes.isLateinit(property) && !Attributes.isNullable(property.getReturnType());
  }

  private static Set<Modifier> modifiers(
      KmProperty property, KmPropertyAccessorAttributes accessor) {
    Modifier access = KotlinClass.access(Attributes.getVisibility(accessor));
    return Attributes.getModality(property) == Modality.ABSTRACT
        ? Set.of(access, Modifier.ABSTRACT)
        : Set.of(access);
  }

  /** Jackson's Kotlin module keeps the "is", and cuts a name where a mangled one has its dash. */
  private static Optional<String> jacksonName(String getter, String property) {
    if (getter.startsWith("is")) {
      return Optional.of(getter.contains("-") ? property : getter);
    }
    return Optional.of(getter)
        .filter(name -> name.matches("get.+[-$].*"))
        .map(
            name ->
                Character.toLowerCase(name.charAt(3)) + name.substring(4).replaceFirst("-.*", ""));
  }

  private static boolean isNamedAsGetter(String property) {
    return property.matches("is[^a-z].*");
  }

  private static String setterName(String property) {
    return "set" + (isNamedAsGetter(property) ? property.substring(2) : capitalized(property));
  }

  private static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
