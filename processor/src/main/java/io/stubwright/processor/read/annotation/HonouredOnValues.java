package io.stubwright.processor.read.annotation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The annotations of Jackson that speak of scalars, enums and hierarchies. */
public final class HonouredOnValues {
  /** The serializers and deserializers of Jackson's own that generated code can stand in for. */
  public static final Set<String> STOCK_CODECS = stockCodecs();

  static final List<Honoured> ALL =
      List.of(
          Honoured.of("JsonValue", "value"),
          Honoured.of(
              "JsonFormat", "shape", "pattern", "timezone", "locale", "lenient", "with", "without"),
          stock("JsonSerialize"),
          stock("JsonDeserialize"),
          Honoured.of("JsonTypeInfo", "property", "visible", "defaultImpl")
              .with("use", "NAME", "SIMPLE_NAME", "DEDUCTION", "NONE")
              .with("include", "EXISTING_PROPERTY", "WRAPPER_OBJECT", "WRAPPER_ARRAY")
              .with("requireTypeIdForSubtypes", "TRUE"),
          Honoured.of("JsonSubTypes", "value", "failOnRepeatedNames"),
          Honoured.of("JsonTypeName", "value"),
          Honoured.of("JsonEnumDefaultValue"));

  private HonouredOnValues() {}

  private static Honoured stock(String annotation) {
    String[] names = STOCK_CODECS.toArray(String[]::new);
    return Honoured.of(annotation).with("using", names).with("contentUsing", names);
  }

  private static Set<String> stockCodecs() {
    Set<String> names = new HashSet<>();
    names.add("com.fasterxml.jackson.databind.ser.std.ToStringSerializer");
    names.add("tools.jackson.databind.ser.std.ToStringSerializer");
    for (String root :
        List.of("com.fasterxml.jackson.datatype.jsr310", "tools.jackson.databind.ext.javatime")) {
      for (String time :
          List.of("LocalDate", "LocalTime", "LocalDateTime", "Instant", "Duration")) {
        names.add(root + ".ser." + time + "Serializer");
        names.add(root + ".deser." + time + "Deserializer");
      }
    }
    return Set.copyOf(names);
  }
}
