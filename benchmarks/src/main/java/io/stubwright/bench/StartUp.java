package io.stubwright.bench;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times new JVMs, by turns, from their start to their first answer. */
final class StartUp {
  private static final int ROUNDS = 21;

  /** Each gets its own jars alone, since every jar before them on the path would slow it. */
  private static final Map<String, String> JARS =
      Map.of(
          FirstAnswer.NOTHING,
          "",
          "stubwright",
          "stubwright-runtime|jackson-(core|databind)-3|slf4j|bucket4j|jspecify",
          "by-hand",
          "jackson-core-3",
          "jsonrpc4j",
          "jsonrpc4j|jackson-(core|databind|annotations)-2|slf4j|jws",
          "lsp4j",
          "org.eclipse.lsp4j|gson",
          "simple-json-rpc",
          "simple-json-rpc|jackson-[a-z0-9-]+-2|slf4j|guava|failureaccess");

  private StartUp() {}

  /** The median for each contestant, in milliseconds. */
  static Map<String, Double> measure(List<String> contestants) throws Exception {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (String contestant : contestants) {
        times.computeIfAbsent(contestant, unused -> new ArrayList<>()).add(once(contestant));
      }
    }
    Map<String, Double> medians = new LinkedHashMap<>();
    times.forEach((name, all) -> medians.put(name, all.stream().sorted().toList().get(ROUNDS / 2)));
    return medians;
  }

  private static double once(String contestant) throws IOException, InterruptedException {
    String[] path = ChildJvm.CLASS_PATH.split(File.pathSeparator, -1);
    String own = ".*(" + JARS.get(contestant) + ").*";
    String classPath =
        Stream.concat(
                Stream.of(path[0]),
                Stream.of(path).skip(1).filter(jar -> new File(jar).getName().matches(own)))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder program =
        ChildJvm.command(classPath, FirstAnswer.class.getName(), contestant, Workload.small(1))
            .redirectErrorStream(true);
    long start = System.nanoTime();
    Process process = program.start();
    String answer = process.inputReader().readLine();
    double millis = (System.nanoTime() - start) / 1e6;
    boolean right = contestant.equals(FirstAnswer.NOTHING) || answer.contains("\"result\":19");
    if (process.waitFor() != 0 || !right) {
      throw new IllegalStateException(contestant + " answered " + answer);
    }
    return millis;
  }
}
