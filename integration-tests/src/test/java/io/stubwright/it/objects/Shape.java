package io.stubwright.it.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One model of {@code objects/shapes.txt}, which says how it is written. */
record Shape(String name, String title, List<String> lines) {
  static final List<Shape> ALL = load();
  private static final int TRIES = 25;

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

  /** The JSON that it gives, and then random JSON from the schema of its parameter. */
  List<String> inputs(Compiled.Service service, JsonNode document) {
    JsonNode schema =
        document
            .get("methods")
            .valueStream()
            .filter(method -> method.get("name").asString().equals("echo" + name))
            .findFirst()
            .orElseThrow()
            .at("/params/0/schema");
    RandomJson random =
        new RandomJson(
            document,
            new Random(title.hashCode()),
            !says("also", "no nulls"),
            !says("also", "unshuffled"));
    return Stream.concat(
            after("in").stream()
                .map(json -> service.isHanded() ? "{\"value\": " + json + "}" : json),
            Stream.generate(() -> random.of(schema).toString())
                .limit(says("also", "only given") ? 0 : TRIES))
        .toList();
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
        import %1$s.jackson.databind.ser.std.ToStringSerializer;
        import io.stubwright.RpcMixin;
        import java.lang.annotation.*;
        import java.util.*;
        import org.immutables.value.Value;
        import org.jspecify.annotations.Nullable;
        import org.openapitools.jackson.nullable.JsonNullable;
        import org.springframework.data.domain.*;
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
