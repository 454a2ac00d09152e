package io.stubwright.it.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One model of {@code objects/shapes.txt}, which says how it is written. */
record Shape(String name, String title, List<String> lines) {
  static final List<Shape> ALL = load();

  private static List<Shape> load() {
    try (InputStream in = Shape.class.getResourceAsStream("/objects/shapes.txt")) {
      String[] parts = new String(in.readAllBytes(), UTF_8).split("(?m)^## ", -1);
      return IntStream.range(1, parts.length)
          .mapToObj(
              i -> {
                List<String> lines = parts[i].lines().toList();
                return new Shape("S" + i, lines.get(0), lines.subList(1, lines.size()));
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What follows each such word at the start of a line. */
  List<String> after(String word) {
    return lines.stream()
        .filter(line -> line.startsWith(word + ": "))
        .map(line -> line.substring(word.length() + 2).replace('\'', '"'))
        .toList();
  }

  boolean says(String word, String what) {
    return after(word).stream().anyMatch(text -> text.contains(what));
  }

  boolean hasMixin() {
    return lines.stream().anyMatch(line -> line.contains("@RpcMixin"));
  }

  String source(int jackson) {
    String body =
        lines.stream()
            .filter(line -> !line.matches("(in|only|also|refused): .*"))
            .collect(Collectors.joining("\n"))
            .replace("SELF", name)
            .replace("DESERIALIZER", jackson == 2 ? "JsonDeserializer" : "ValueDeserializer");
    return """
        package models;
        import com.fasterxml.jackson.annotation.*;
        import com.google.auto.value.AutoValue;
        import %1$s.jackson.databind.*;
        import %1$s.jackson.databind.annotation.*;
        import io.stubwright.RpcMixin;
        import java.lang.annotation.*;
        import java.util.*;
        import org.immutables.value.Value;
        import org.jspecify.annotations.Nullable;
        import org.openapitools.jackson.nullable.JsonNullable;
        public interface %2$s {
        %3$s
        }
        """
        .formatted(jackson == 2 ? "com.fasterxml" : "tools", name, body);
  }

  @Override
  public String toString() {
    return title;
  }
}
