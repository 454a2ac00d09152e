package io.stubwright.processor.read.annotation;

import java.util.List;

/** The annotations of Jackson that say how a class becomes a JSON object. */
final class HonouredOnObjects {
  static final List<Honoured> ALL =
      List.of(
          Honoured.of("JsonProperty", "value", "required", "isRequired", "index", "defaultValue")
              .with("namespace")
              .with("access"),
          Honoured.of("JsonGetter", "value"),
          Honoured.of("JsonSetter", "value", "nulls", "contentNulls"),
          Honoured.of("JsonAlias", "value"),
          Honoured.of("JsonIgnore", "value"),
          Honoured.of("JsonIgnoreType", "value").onClassesOnly(),
          Honoured.of(
              "JsonIgnoreProperties", "value", "allowGetters", "allowSetters", "ignoreUnknown"),
          Honoured.of("JsonIncludeProperties", "value"),
          Honoured.of(
                  "JsonAutoDetect",
                  "getterVisibility",
                  "isGetterVisibility",
                  "setterVisibility",
                  "creatorVisibility",
                  "scalarConstructorVisibility",
                  "fieldVisibility")
              .onClassesOnly(),
          Honoured.of("JsonInclude")
              .with("value", "USE_DEFAULTS", "NON_NULL", "NON_ABSENT", "NON_EMPTY", "NON_DEFAULT")
              .with(
                  "content", "USE_DEFAULTS", "NON_NULL", "NON_ABSENT", "NON_EMPTY", "NON_DEFAULT"),
          Honoured.of("JsonCreator", "mode"),
          Honoured.of("JsonNaming", "value").onClassesOnly(),
          Honoured.of("JsonAnyGetter", "enabled"),
          Honoured.of("JsonAnySetter", "enabled"),
          Honoured.of("JsonUnwrapped", "enabled", "prefix", "suffix"),
          // No view is ever active, so every member is in.
          Honoured.of("JsonView", "value"),
          Honoured.of("JsonPOJOBuilder", "withPrefix", "buildMethodName").onClassesOnly(),
          Honoured.of("JsonSerialize", "as").onClassesOnly(),
          Honoured.of("JsonSerializeAs", "value").onClassesOnly(),
          Honoured.of("JsonDeserialize", "as"),
          Honoured.of("JsonDeserializeAs", "value"),
          Honoured.of("JsonDeserialize", "builder", "builderPrefix").onClassesOnly(),
          Honoured.of("JsonPropertyOrder", "value", "alphabetic"),
          Honoured.of("JsonPropertyDescription", "value"),
          Honoured.of("JsonClassDescription", "value"),
          Honoured.of("JsonRootName", "value", "namespace"),
          Honoured.of("JsonSerialize"));

  private HonouredOnObjects() {}
}
