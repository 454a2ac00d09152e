package io.stubwright.processor.read.format;

import io.stubwright.processor.read.annotation.HonouredOnValues;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Jackson's own serializers, which models name though they do little or nothing new. */
public final class StockCodecs {
  private StockCodecs() {}

  /** Whether the annotations ask for the value's {@code toString()}. */
  public static boolean writesText(List<AnnotationUse> annotations) {
    return named(annotations).anyMatch(name -> name.endsWith(".ToStringSerializer"));
  }

  /** Those that the annotations name, and that are not the ones of this class anyway. */
  public static Stream<String> foreignTo(String className, List<AnnotationUse> annotations) {
    return named(annotations)
        .map(name -> name.substring(name.lastIndexOf('.') + 1))
        .filter(name -> !name.equals("ToStringSerializer"))
        .filter(
            name -> !className.equals("java.time." + name.replaceFirst("(Des|S)erializer", "")));
  }

  /** What holds for the elements of a container, as if it stood on each. */
  public static Stream<AnnotationUse> ofContent(AnnotationUse annotation) {
    return Stream.ofNullable(annotation.values().get("contentUsing"))
        .filter(name -> annotation.isJackson() && HonouredOnValues.STOCK_CODECS.contains(name))
        .map(name -> new AnnotationUse(annotation.name(), Map.of("using", name)));
  }

  private static Stream<String> named(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(a -> a.isJackson() && a.simpleName().matches("Json(Des|S)erialize"))
        .map(annotation -> annotation.text("using", ""))
        .filter(HonouredOnValues.STOCK_CODECS::contains);
  }
}
