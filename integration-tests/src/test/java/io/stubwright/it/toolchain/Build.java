package io.stubwright.it.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of a compiler, from source folders into a folder of its own. */
final class Build {
  /** What a user's project depends on. */
  static final List<Path> LIBRARIES =
      homesOf(
          "io.stubwright.RpcService",
          "tools.jackson.core.JsonParser",
          "tools.jackson.databind.JsonNode",
          "com.fasterxml.jackson.annotation.JsonProperty",
          "org.slf4j.Logger",
          "org.jspecify.annotations.Nullable",
          "io.github.bucket4j.Bucket",
          "jakarta.validation.Valid");

  static final List<Path> PROCESSOR =
      homesOf(
          "io.stubwright.processor.StubwrightProcessor",
          "com.palantir.javapoet.JavaFile",
          "org.objectweb.asm.ClassReader",
          "org.jspecify.annotations.Nullable",
          "tools.jackson.core.JsonParser",
          "tools.jackson.databind.JsonNode",
          "com.fasterxml.jackson.annotation.JsonProperty");

  final Path classes;
  private final Path generated;
  private final List<Path> classPath = new ArrayList<>(LIBRARIES);
  private final List<String> arguments = new ArrayList<>();
  private List<Path> processors = PROCESSOR;
  private String pathOption = "-classpath";

  Build(Path folder, Path... sourceFolders) throws IOException {
    classes = Files.createDirectories(folder.resolve("classes"));
    generated = Files.createDirectories(folder.resolve("generated"));
    for (Path sources : sourceFolders) {
      filesIn(sources).forEach(file -> arguments.add(file.toString()));
    }
  }

  static Path fixture(String name) {
    return Path.of("src/test/resources/toolchain", name).toAbsolutePath();
  }

  static List<Path> homesOf(String... classNames) {
    List<Path> homes = new ArrayList<>();
    for (String name : classNames) {
      try {
        Class<?> type = Class.forName(name, false, Build.class.getClassLoader());
        homes.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
      } catch (ClassNotFoundException | URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }
    return homes;
  }

  static String joined(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  Build against(Path... jars) {
    classPath.addAll(List.of(jars));
    return this;
  }

  Build asModule() {
    pathOption = "--module-path";
    return options("-classpath", classes.toString());
  }

  /** In the order in which they run. */
  Build processors(List<Path> first, List<Path> second) {
    processors = Stream.concat(first.stream(), second.stream()).toList();
    return this;
  }

  Build options(String... options) {
    arguments.addAll(0, List.of(options));
    return this;
  }

  List<Path> path() {
    return Stream.concat(classPath.stream(), Stream.of(classes)).toList();
  }

  /** Compiles, and fails on any error or warning. */
  Build with(Compiler compiler) throws IOException, InterruptedException {
    assertThat(attempt(compiler)).isEmpty();
    return this;
  }

  /** Compiles, and returns the errors. */
  String attempt(Compiler compiler) throws IOException, InterruptedException {
    List<String> all =
        new ArrayList<>(
            List.of(
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                "-s",
                generated.toString(),
                pathOption,
                joined(classPath),
                "-processorpath",
                joined(processors)));
    all.addAll(arguments);
    return compiler.compile(all);
  }

  Path jar() {
    Path jar = classes.resolveSibling(classes.getParent().getFileName() + ".jar");
    PrintWriter log = new PrintWriter(new StringWriter());
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(log, log, "cf", jar.toString(), "-C", classes.toString(), "."))
        .isZero();
    return jar;
  }

  /** The sources and resources that the processor wrote, by path. */
  Map<String, String> output() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path root : List.of(generated, classes)) {
      for (Path file : filesIn(root)) {
        if (!file.toString().endsWith(".class")) {
          files.put(
              root.relativize(file).toString().replace(File.separatorChar, '/'),
              Files.readString(file, UTF_8));
        }
      }
    }
    return files;
  }

  String document(String name) throws IOException {
    return Files.readString(classes.resolve("META-INF/openrpc/" + name + "/openrpc.json"), UTF_8);
  }

  /** What a compiled {@link Supplier} returns. */
  Object run(String className) throws IOException, ReflectiveOperationException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : path()) {
      urls.add(entry.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), Build.class.getClassLoader())) {
      return ((Supplier<?>) loader.loadClass(className).getConstructor().newInstance()).get();
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
