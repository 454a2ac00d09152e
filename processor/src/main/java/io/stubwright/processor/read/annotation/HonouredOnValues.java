package io.stubwright.processor.read.annotation;

import java.util.List;

/** The annotations of Jackson that speak of scalars, enums and hierarchies. */
final class HonouredOnValues {
  static final List<Honoured> ALL =
      List.of(
          Honoured.of("JsonValue", "value"),
          Honoured.of("JsonTypeInfo", "property", "visible")
              .with("use", "NAME", "SIMPLE_NAME")
              .with("include", "EXISTING_PROPERTY")
              .onClassesOnly(),
          Honoured.of("JsonSubTypes", "value", "failOnRepeatedNames").onClassesOnly(),
          Honoured.of("JsonTypeName", "value"),
          Honoured.of("JsonEnumDefaultValue"));

  private HonouredOnValues() {}
}
