package io.stubwright.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Runs the compiler in this process. It takes processors as objects, because on a processor path
 * today's classes, which the tests have loaded, would win over the released ones.
 */
final class Javac {
  private Javac() {}

  /** The tests' class path, with today's Stubwright. */
  static List<Path> today() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .toList();
  }

  /** The tests' class path, less everything of Stubwright's. */
  static List<Path> libraries() {
    return today().stream()
        .filter(Files::isRegularFile)
        .filter(jar -> !jar.getFileName().toString().startsWith("stubwright-"))
        .toList();
  }

  /** Returns nothing for a compile that passed, and else what the compiler said. */
  static String compile(
      Path sources, Path classes, List<Path> classPath, List<Processor> processors, String... more)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    List<String> options = new ArrayList<>(List.of("--release", "17"));
    options.addAll(List.of(more));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(
          StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(classes)));
      StringWriter log = new StringWriter();
      JavaCompiler.CompilationTask task =
          javac.getTask(
              log, files, null, options, null, files.getJavaFileObjectsFromPaths(filesIn(sources)));
      task.setProcessors(processors);
      return task.call() ? "" : "failed: " + log;
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
