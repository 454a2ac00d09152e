package io.stubwright.processor.model.service;

import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.TypeUse;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One parameter of a method.
 *
 * @param name of the member of {@code params}, the header or the cookie
 * @param isInsistedOn whether it must be there even if it may be null
 * @param defaultInCode whether Kotlin supplies its value when it is absent
 */
public record Param(
    String javaName,
    String name,
    Place place,
    TypeUse type,
    boolean isInsistedOn,
    @Nullable JsonNode defaultValue,
    boolean defaultInCode,
    @Nullable JsonNode example,
    Doc doc) {

  /** Where it travels. */
  public enum Place {
    /** As one member or element of {@code params}. */
    PARAM,
    /** As {@code params} itself. */
    WHOLE,
    HEADER,
    COOKIE
  }

  public boolean hasDefault() {
    return defaultValue != null || defaultInCode;
  }

  public boolean required() {
    return !hasDefault() && (isInsistedOn || !type.mayBeAbsent());
  }
}
