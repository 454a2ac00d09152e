package io.stubwright.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts other JVMs of this one's Java. */
public final class ChildJvm {
  public static final String CLASS_PATH = System.getProperty("java.class.path", "");

  private ChildJvm() {}

  public static ProcessBuilder command(String classPath, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classPath));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Runs it on this class path and console, and throws if it fails. */
  static void run(String... arguments) throws IOException, InterruptedException {
    if (command(CLASS_PATH, arguments).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("Failed: " + String.join(" ", arguments));
    }
  }
}
