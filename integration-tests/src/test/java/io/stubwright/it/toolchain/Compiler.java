package io.stubwright.it.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The compilers that users have. A JDK that is not installed beside the running one is skipped. */
enum Compiler {
  /** The javac that runs the tests, in their process. */
  CURRENT,
  JAVAC_17,
  JAVAC_25,
  ECJ;

  private static final Path HOME = Path.of(System.getProperty("java.home"));
  private static final List<String> STRICT =
      List.of("--release", "17", "-Xlint:all,-processing", "-Werror");

  /** Returns nothing for a compile that passed, and else what the compiler said. */
  String compile(List<String> arguments) throws IOException, InterruptedException {
    List<String> strict = Stream.concat(STRICT.stream(), arguments.stream()).toList();
    if (this == CURRENT) {
      StringWriter log = new StringWriter();
      PrintWriter out = new PrintWriter(log, true);
      return ToolProvider.findFirst("javac")
                  .orElseThrow()
                  .run(out, out, strict.toArray(String[]::new))
              == 0
          ? ""
          : "failed: " + log;
    }
    List<String> command = new ArrayList<>();
    if (this == ECJ) {
      String ecj = Build.joined(Build.homesOf("org.eclipse.jdt.core.compiler.batch.BatchCompiler"));
      command.addAll(java("-jar", ecj, "-17", "-failOnWarning"));
      command.addAll(arguments);
    } else {
      command.addAll(
          List.of(
              jdk(this == JAVAC_17 ? 17 : 25).resolve("bin/javac").toString(),
              "-J-XX:TieredStopAtLevel=1"));
      command.addAll(strict);
    }
    String output = run(command);
    return output.startsWith("failed") ? output : "";
  }

  static List<String> java(String... arguments) {
    return Stream.concat(
            Stream.of(HOME.resolve("bin/java").toString(), "-XX:TieredStopAtLevel=1"),
            Stream.of(arguments))
        .toList();
  }

  /** What the command printed, after the word "failed" if it did. */
  static String run(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? output : "failed: " + output;
    } finally {
      process.destroyForcibly();
    }
  }

  private static Path jdk(int version) throws IOException {
    if (Runtime.version().feature() == version) {
      return HOME;
    }
    try (Stream<Path> siblings = Files.list(HOME.getParent())) {
      for (Path home : siblings.sorted().toList()) {
        Path release = home.resolve("release");
        if (Files.exists(home.resolve("bin/javac"))
            && Files.exists(release)
            && Files.readString(release, UTF_8).contains("JAVA_VERSION=\"" + version)) {
          return home;
        }
      }
    }
    return abort("No JDK " + version + " is installed beside " + HOME);
  }
}
