package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Symbols;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import kotlin.metadata.Attributes;
import kotlin.metadata.ClassKind;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmEnumEntry;
import kotlin.metadata.KmProperty;
import kotlin.metadata.Modality;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMemberSignature;

/** Makes the view of one class, by what kind of class it is. */
final class ViewReader {
  private ViewReader() {}

  static View read(Symbols symbols, TypeElement type, AnnotationUse metadata) {
    KmClass kotlin = KotlinMetadata.decode(metadata);
    KotlinClass owner = new KotlinClass(symbols, type, kotlin);
    ClassKind kind = Attributes.getKind(kotlin);
    if (kind == ClassKind.ANNOTATION_CLASS) {
      return owner.view;
    }
    if (Attributes.isValue(kotlin)) {
      new ValueClasses(owner).read();
      return owner.view;
    }
    if (kind == ClassKind.ENUM_CLASS) {
      kotlin.getKmEnumEntries().forEach(entry -> addConstant(owner, entry));
    } else if (kind == ClassKind.OBJECT) {
      addInstance(owner);
    } else {
      new Constructors(owner).read();
    }
    inSourceOrder(owner).forEach(new Properties(owner)::read);
    new Functions(owner).read();
    if (Attributes.getModality(kotlin) == Modality.SEALED) {
      owner.view.sealedSubclasses =
          kotlin.getSealedSubclasses().stream().map(KotlinMetadata::canonical).toList();
    }
    return owner.view;
  }

  /** Older compilers sort the metadata by name. What kapt hides stays after the one before it. */
  private static List<KmProperty> inSourceOrder(KotlinClass owner) {
    List<? extends Element> compiled = owner.symbols.compiledMembers(owner.type);
    Map<KmProperty, Integer> places = new HashMap<>();
    int[] last = {-1, compiled.size()};
    for (KmProperty property : owner.kotlin.getProperties()) {
      JvmMemberSignature field = JvmExtensionsKt.getFieldSignature(property);
      int kind = field == null ? 1 : 0;
      owner
          .compiled(field == null ? JvmExtensionsKt.getGetterSignature(property) : field)
          .ifPresent(member -> last[kind] = kind * compiled.size() + compiled.indexOf(member));
      places.put(property, last[kind]);
    }
    return owner.kotlin.getProperties().stream()
        .sorted(Comparator.comparing(p -> places.getOrDefault(p, 0)))
        .toList();
  }

  private static void addConstant(KotlinClass owner, KmEnumEntry entry) {
    String name = entry.getName();
    Optional<Element> compiled = owner.compiledField(name);
    if (KotlinClass.isJava(name) && compiled.isPresent()) {
      owner.view.append(compiled.get());
      return;
    }
    Set<Modifier> modifiers = Set.of(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
    Element constant =
        owner.variable(ElementKind.ENUM_CONSTANT, name, modifiers, owner.type.asType(), compiled);
    owner.annotate(constant, entry.getAnnotations(), false, name);
  }

  /** An object is "made" by taking its one instance. */
  private static void addInstance(KotlinClass owner) {
    owner.view.members.removeIf(member -> member.getKind() == ElementKind.CONSTRUCTOR);
    Element constructor =
        owner.executable("<init>", Set.of(Modifier.PUBLIC), null, Optional.empty());
    owner.view.factsOf(constructor).linkage =
        owner.link(Linkage.Kind.INSTANCE, "INSTANCE", "()V", List.of(), null, Set.of());
  }
}
