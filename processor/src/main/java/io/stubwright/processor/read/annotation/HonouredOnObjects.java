package io.stubwright.processor.read.annotation;

import java.util.List;

/** The annotations of Jackson that say how a class becomes a JSON object. */
final class HonouredOnObjects {
  static final List<Honoured> ALL =
      List.of(
          Honoured.of("JsonProperty", "value", "required", "isRequired", "index", "defaultValue")
              .with("namespace")
              .with("access", "READ_WRITE", "READ_ONLY"),
          Honoured.of("JsonGetter", "value"),
          Honoured.of("JsonSetter", "value"),
          Honoured.of("JsonAlias", "value"),
          Honoured.of("JsonIgnore", "value"),
          Honoured.of("JsonIgnoreProperties", "ignoreUnknown"),
          Honoured.of("JsonIgnoreProperties", "value").onClassesOnly(),
          Honoured.of("JsonInclude")
              .with("value", "USE_DEFAULTS", "NON_NULL", "NON_ABSENT", "NON_EMPTY")
              .with("content", "USE_DEFAULTS"),
          Honoured.of("JsonCreator", "mode"),
          Honoured.of("JsonNaming", "value").onClassesOnly(),
          Honoured.of("JsonPropertyOrder", "value", "alphabetic"),
          Honoured.of("JsonPropertyDescription", "value"),
          Honoured.of("JsonClassDescription", "value"),
          Honoured.of("JsonRootName", "value", "namespace"),
          Honoured.of("JsonSerialize"),
          Honoured.of("JsonDeserialize"));

  private HonouredOnObjects() {}
}
