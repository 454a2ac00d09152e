package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.junit.jupiter.params.provider.Arguments;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Compiles snippets as the file {@code shop/Shop.java}. */
final class Sources {
  /** On one line, so that the lines of a snippet keep their numbers. */
  private static final String PRELUDE =
      "package shop; import io.stubwright.*; import io.stubwright.spi.*; import java.util.*;"
          + " import java.util.concurrent.*; import java.util.stream.*; import java.math.*;"
          + " import java.time.*; import jakarta.validation.constraints.*;"
          + " import com.fasterxml.jackson.annotation.*; import tools.jackson.databind.annotation.*;"
          + " import org.jspecify.annotations.Nullable; ";

  private Sources() {}

  static JavaFileObject shop(String snippet) {
    return JavaFileObjects.forSourceString("shop.Shop", PRELUDE + snippet);
  }

  /** A file of another package, with the same imports. */
  static JavaFileObject file(String className, String body) {
    String home = className.substring(0, className.lastIndexOf('.'));
    return JavaFileObjects.forSourceString(className, PRELUDE.replaceFirst("shop", home) + body);
  }

  /** A compiler that takes no warning, so that each test also lints the generated code. */
  static Compiler strict() {
    return Compiler.javac()
        .withProcessors(new StubwrightProcessor())
        .withOptions(
            "-Xlint:all,-processing,-serial,-path,-auxiliaryclass",
            "-Werror",
            "-Xdoclint:all,-missing");
  }

  static JsonNode document(Compilation compilation, String name) {
    String path = "META-INF/openrpc/" + name + "/openrpc.json";
    return json(text(compilation.generatedFile(StandardLocation.CLASS_OUTPUT, path).orElseThrow()));
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  static String text(JavaFileObject file) {
    try (InputStream in = file.openInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The snippets of a resource, each under a line {@code ## title}, as title and text. */
  static Stream<Arguments> snippets(String resource) {
    return Pattern.compile("(?m)^## ")
        .splitAsStream(text(JavaFileObjects.forResource(resource)))
        .skip(1)
        .map(snippet -> Arguments.of((Object[]) snippet.split("\n", 2)));
  }
}
