package io.stubwright.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Builds the commit that {@code .ci/released} names from git history, once, under target. */
final class Release {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final List<String> MODULES =
      List.of("runtime", "processor", "runtime-http", "runtime-ws");

  private Release() {}

  /** The folder of the release's classes and resources. */
  static Path classes() throws IOException, InterruptedException {
    String commit = Files.readString(ROOT.resolve(".ci/released"), UTF_8).strip();
    Path cache = Files.createDirectories(Path.of("target", "released").toAbsolutePath());
    Path built = cache.resolve(commit);
    if (!Files.exists(built)) {
      // Moved into place when it is whole, so that an interrupted build is never used.
      Files.move(build(commit, Files.createTempDirectory(cache, "build")), built);
    }
    return built;
  }

  private static Path build(String commit, Path work) throws IOException, InterruptedException {
    Path sources = work.resolve("sources");
    Path classes = work.resolve("classes");
    try (FileSystem archive = FileSystems.newFileSystem(archive(commit, work))) {
      for (String module : MODULES) {
        copy(archive.getPath(module, "src/main/java"), sources);
        copy(archive.getPath(module, "src/main/resources"), classes);
      }
    }
    Files.delete(sources.resolve("module-info.java"));
    assertThat(Javac.compile(sources, classes, Javac.libraries(), List.of(), "-proc:none"))
        .as("errors in the build of the release")
        .isEmpty();
    return classes;
  }

  private static Path archive(String commit, Path work) throws InterruptedException {
    Path zip = work.resolve("release.zip");
    List<String> command =
        new ArrayList<>(List.of("git", "archive", "--format=zip", "-o", zip.toString(), commit));
    command.addAll(MODULES);
    String problem;
    try {
      Process git =
          new ProcessBuilder(command).directory(ROOT.toFile()).redirectErrorStream(true).start();
      problem = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
      if (git.waitFor() == 0) {
        return zip;
      }
    } catch (IOException e) {
      problem = e.toString();
    }
    String message = "The release " + commit + " cannot be read from git history: " + problem;
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      return fail(message);
    }
    // Maven prints only the number of skipped tests.
    System.err.println("ReleaseTest is skipped. " + message);
    return abort(message);
  }

  private static void copy(Path from, Path to) throws IOException {
    if (Files.exists(from)) {
      for (Path file : Javac.filesIn(from)) {
        Path target = to.resolve(from.relativize(file).toString());
        Files.createDirectories(target.getParent());
        Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
