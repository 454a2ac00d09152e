package io.stubwright.processor.imports.draft;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.imports.document.Located;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A Java type at one place.
 *
 * @param keywords what the schema demands there, and the type itself does not
 */
public record Use(Kind kind, boolean isNullable, Map<String, JsonNode> keywords) {
  /** The type alone. */
  public sealed interface Kind {}

  /** A type that exists already, and has no parts. */
  public record Plain(TypeName type, @Nullable ClassName codec) implements Kind {}

  /** Any JSON, since the schema at this place has no Java type. */
  public record Untyped(Located place) implements Kind {}

  /** A list or a set. */
  public record Elements(Use element, boolean areUnique) implements Kind {}

  /** A map. */
  public record Entries(Use key, Use value) implements Kind {}

  /** A type that the import declares. */
  public record Declared(Draft draft) implements Kind {}

  static Use of(Kind kind) {
    return new Use(kind, false, Map.of());
  }

  static Use of(Draft draft) {
    return of(new Declared(draft));
  }

  public static Use of(Class<?> type) {
    return of(new Plain(TypeName.get(type), null));
  }

  public Use nullable(boolean changed) {
    return new Use(kind, changed, keywords);
  }

  public Use with(Map<String, JsonNode> more) {
    Map<String, JsonNode> all = new LinkedHashMap<>(keywords);
    all.putAll(more);
    return new Use(kind, isNullable, all);
  }

  public boolean is(Class<?> type) {
    return kind instanceof Plain plain
        && plain.codec == null
        && plain.type.equals(TypeName.get(type));
  }

  public Optional<Draft> draft() {
    return kind instanceof Declared declared ? Optional.of(declared.draft) : Optional.empty();
  }

  /** Its kind, and those of its keys, values and elements. */
  public Stream<Kind> kinds() {
    Stream<Use> parts =
        kind instanceof Elements list
            ? Stream.of(list.element)
            : kind instanceof Entries map ? Stream.of(map.key, map.value) : Stream.empty();
    return Stream.concat(Stream.of(kind), parts.flatMap(Use::kinds));
  }

  public Stream<Draft> drafts() {
    return kinds().flatMap(one -> of(one).draft().stream());
  }
}
