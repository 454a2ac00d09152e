package io.stubwright.it.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * For tests that run the scripts of {@code src/test/node}. Once in a JVM it compiles those, with
 * every module that the processor wrote for this module's services, into a folder of its own.
 */
public final class Node implements ExecutionCondition, BeforeEachCallback {
  private static final Path SOURCES = Path.of("src/test/node").toAbsolutePath();
  private static final Path PACKAGES = SOURCES.resolve("node_modules");
  private static final Path GENERATED = Path.of("target/test-classes/META-INF/openrpc");
  static final Path WORK =
      Path.of("target/node-" + System.getProperty("fork", "alone")).toAbsolutePath();
  private static final String WEBSOCKET = "--experimental-websocket";
  private static final String MISSING =
      "Node 20.10 or later, or its packages, are missing: run npm ci in integration-tests/src/test/node";
  private static final boolean INSTALLED = isInstalled();

  private static boolean announced;
  private static boolean compiled;

  /** A running process, whose output is kept in a file. */
  public record Script(Process process, Path log) implements AutoCloseable {
    /** Waits for it to succeed, and returns what it wrote. */
    public String output() throws IOException, InterruptedException {
      boolean ended = process.waitFor(150, TimeUnit.SECONDS);
      String output = Files.readString(log, UTF_8);
      assertThat(ended && process.exitValue() == 0).withFailMessage("%s", output).isTrue();
      return output;
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    if ("true".equals(System.getenv("CI")) || INSTALLED) {
      return ConditionEvaluationResult.enabled("Node is due");
    }
    announceSkip();
    return ConditionEvaluationResult.disabled(MISSING);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException, InterruptedException {
    compile();
  }

  /** Starts a compiled script, such as {@code calls.test}. */
  public static Script start(String script, Map<String, String> environment) throws IOException {
    return node(
        environment,
        WEBSOCKET,
        "--enable-source-maps",
        "--max-old-space-size=512",
        "out/" + script + ".js");
  }

  /** Compiles and starts a script that imports one more generated module, as {@code ./module}. */
  public static Script start(Path module, String source, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(WORK, "own");
    copy(module, Integer.MAX_VALUE, folder.resolve("module"));
    Files.writeString(folder.resolve("script.ts"), source);
    Files.writeString(
        folder.resolve("tsconfig.json"),
        "{\"extends\": \"../tsconfig.json\", \"include\": [\"script.ts\"]}");
    tsc("-p", folder.toString());
    return start(folder.getFileName() + "/script", environment);
  }

  /** Runs the TypeScript compiler, which must find no fault. */
  static void tsc(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(PACKAGES.resolve("typescript/bin/tsc").toString()));
    command.addAll(List.of(arguments));
    try (Script compiler = node(Map.of(), command.toArray(String[]::new))) {
      assertThat(compiler.output()).isEmpty();
    }
  }

  private static synchronized void announceSkip() {
    if (!announced) {
      announced = true;
      System.out.println("Skipping the TypeScript tests. " + MISSING);
    }
  }

  private static synchronized void compile() throws IOException, InterruptedException {
    if (compiled) {
      return;
    }
    assertThat(INSTALLED).withFailMessage(MISSING).isTrue();
    if (Files.exists(WORK)) {
      try (Stream<Path> old = Files.walk(WORK)) {
        for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    copy(SOURCES, 1, WORK);
    copy(GENERATED, Integer.MAX_VALUE, WORK.resolve("generated"));
    Files.createSymbolicLink(WORK.resolve("node_modules"), PACKAGES);
    tsc("-p", "tsconfig.json");
    compiled = true;
  }

  private static void copy(Path from, int depth, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from, depth)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(from.relativize(file));
        Files.createDirectories(target.getParent());
        Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static boolean isInstalled() {
    try {
      return Files.isDirectory(PACKAGES.resolve("typescript"))
          && new ProcessBuilder("node", WEBSOCKET, "--version").start().onExit().join().exitValue()
              == 0;
    } catch (IOException noNode) {
      return false;
    }
  }

  private static Script node(Map<String, String> environment, String... arguments)
      throws IOException {
    Path log = Files.createTempFile(WORK, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("node"), Stream.of(arguments)).toList())
            .directory(WORK.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    return new Script(builder.start(), log);
  }
}
