package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import kotlin.metadata.KmAnnotation;
import kotlin.metadata.KmAnnotationArgument;
import kotlin.metadata.KmClass;
import kotlin.metadata.jvm.JvmMetadataUtil;
import kotlin.metadata.jvm.KotlinClassMetadata;

/** Decodes {@code kotlin.Metadata}, and spells its names and annotations as Java does. */
final class KotlinMetadata {
  private KotlinMetadata() {}

  static Optional<KmClass> of(TypeElement type) {
    return Kotlin.metadataOf(type).map(KotlinMetadata::decode);
  }

  /** Throws {@code IllegalArgumentException} if it is not the sound metadata of a class. */
  static KmClass decode(AnnotationUse metadata) {
    // Leniently, so that a class of a newer Kotlin is read as long as the format stays.
    KotlinClassMetadata read =
        KotlinClassMetadata.readLenient(
            JvmMetadataUtil.Metadata(
                1,
                metadata.list("mv", Integer.class).stream().mapToInt(Integer::intValue).toArray(),
                metadata.list("d1", String.class).toArray(String[]::new),
                metadata.list("d2", String.class).toArray(String[]::new),
                null,
                null,
                metadata.integer("xi", 0)));
    return ((KotlinClassMetadata.Class) read).getKmClass();
  }

  static String canonical(String kotlinName) {
    return kotlinName.replace('/', '.');
  }

  static List<AnnotationUse> uses(List<KmAnnotation> annotations) {
    return annotations.stream().map(KotlinMetadata::use).toList();
  }

  private static AnnotationUse use(KmAnnotation annotation) {
    Map<String, Object> values = new LinkedHashMap<>();
    annotation.getArguments().forEach((name, argument) -> values.put(name, plain(argument)));
    return new AnnotationUse(canonical(annotation.getClassName()), values);
  }

  private static Object plain(KmAnnotationArgument argument) {
    if (argument instanceof KmAnnotationArgument.LiteralValue<?> literal) {
      return literal.getValue();
    } else if (argument instanceof KmAnnotationArgument.ArrayValue array) {
      return array.getElements().stream().map(KotlinMetadata::plain).toList();
    } else if (argument instanceof KmAnnotationArgument.EnumValue constant) {
      return constant.getEnumEntryName();
    } else if (argument instanceof KmAnnotationArgument.AnnotationValue nested) {
      return use(nested.getAnnotation());
    } else if (argument instanceof KmAnnotationArgument.KClassValue type) {
      return KotlinTypes.javaName(type.getClassName());
    }
    var array = (KmAnnotationArgument.ArrayKClassValue) argument;
    return KotlinTypes.javaName(array.getClassName()) + "[]".repeat(array.getArrayDimensionCount());
  }
}
