package io.stubwright.it.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build whose BOM has lowered {@code jackson-annotations} to 2.20. */
class OldJacksonTest {
  private static final Path CURRENT =
      Build.homesOf("com.fasterxml.jackson.annotation.JsonProperty").get(0);
  private static final String OLD = "older than 2.21";
  private static final String FIX = "com.fasterxml.jackson.core:jackson-annotations";

  @TempDir Path folder;
  private Path old;

  /** Version 2.20 has the classes of 2.21 but for these two. */
  @BeforeEach
  void makeTheOldJar() throws IOException {
    old = Files.copy(CURRENT, folder.resolve("jackson-annotations-2.20.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(old)) {
      for (String name : List.of("JsonSerializeAs", "JsonDeserializeAs")) {
        Files.delete(jar.getPath("com/fasterxml/jackson/annotation", name + ".class"));
      }
    }
  }

  @Test
  void onTheProcessorPathItIsACompileErrorWithTheFix() throws Exception {
    assertThat(compile(Build.LIBRARIES, lowered(Build.PROCESSOR)))
        .startsWith("failed")
        .containsOnlyOnce("error: [stubwright:old-jackson]")
        .contains(OLD, FIX)
        .doesNotContain("NoClassDefFoundError");
  }

  @Test
  void onTheClassPathItIsToldOnceAndTheProgramWorks() throws Exception {
    assertThat(compile(lowered(Build.LIBRARIES), Build.PROCESSOR))
        .doesNotStartWith("failed")
        .containsOnlyOnce(OLD)
        .contains(FIX);
    assertThat(run(lowered(Build.LIBRARIES)))
        .doesNotStartWith("failed")
        .containsOnlyOnce(OLD)
        .contains(FIX, "Hello, Ada");
    assertThat(run(Build.LIBRARIES)).contains("Hello, Ada").doesNotContain(OLD);
  }

  @Test
  void theCompatibilityCheckGivesNoVerdict() throws Exception {
    Path document = Files.writeString(folder.resolve("openrpc.json"), "{}");
    String main = "io.stubwright.processor.compat.CompatibilityCheck";
    String path = Build.joined(lowered(Build.PROCESSOR));

    assertThat(
            Compiler.run(
                Compiler.java("-cp", path, main, document.toString(), document.toString())))
        .startsWith("failed: The class path needs")
        .contains("jackson-annotations 2.21");
  }

  private List<Path> lowered(List<Path> path) {
    return path.stream().map(jar -> jar.equals(CURRENT) ? old : jar).toList();
  }

  /** In a JVM of its own, since this one would lend the processor its current jar. */
  private String compile(List<Path> classPath, List<Path> processorPath) throws Exception {
    return Compiler.run(
        Compiler.java(
            "com.sun.tools.javac.Main",
            "-Xlint:all",
            "-Werror",
            "-d",
            folder.toString(),
            "-classpath",
            Build.joined(classPath),
            "-processorpath",
            Build.joined(processorPath),
            Build.fixture("plain/plain/Main.java").toString()));
  }

  private String run(List<Path> libraries) throws Exception {
    List<Path> path = new ArrayList<>(libraries);
    path.add(folder);
    path.addAll(Build.homesOf("ch.qos.logback.classic.Logger", "ch.qos.logback.core.Appender"));
    return Compiler.run(Compiler.java("-cp", Build.joined(path), "plain.Main"));
  }
}
