package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.Set;

/** Jackson 2 as Spring Boot sets it up. */
public final class DefaultMapper {
  /** Spring Boot's, and those for the other types that generated code binds. */
  private static final Set<String> MODULES =
      Set.of(
          "com.fasterxml.jackson.datatype.jdk8.Jdk8Module",
          "com.fasterxml.jackson.datatype.jsr310.JavaTimeModule",
          "com.fasterxml.jackson.module.paramnames.ParameterNamesModule",
          "com.fasterxml.jackson.module.kotlin.KotlinModule",
          "com.fasterxml.jackson.datatype.guava.GuavaModule",
          "org.openapitools.jackson.nullable.JsonNullableModule");

  private DefaultMapper() {}

  public static ObjectMapper create() {
    JsonMapper.Builder builder =
        JsonMapper.builder()
            .disable(MapperFeature.DEFAULT_VIEW_INCLUSION)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS);
    // Any other module that happens to be there could change the JSON.
    ObjectMapper.findModules(ObjectMapper.class.getClassLoader()).stream()
        .filter(module -> MODULES.contains(module.getClass().getName()))
        .forEach(builder::addModule);
    return builder.build();
  }
}
