package io.stubwright.bench.remote;

import io.stubwright.bench.ChildJvm;
import io.stubwright.bench.Workload;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Times pairs of a client and a server. All stay up and take turns, so that a slow spell of the
 * machine falls on each alike, and the median of the turns is reported.
 */
public final class StubToServer {
  private static final int ROUNDS = Integer.getInteger("rounds", 9);

  /** Short, so that no pair rests long enough for its pooled threads to end. */
  private static final int TURN_MILLIS = 500;

  private static final int MOST_WARM_UPS = 30;

  /** A pair is warm when its JIT compilers work for less than this in a round of two seconds. */
  private static final int SETTLED_MILLIS = 100;

  /** Such as {@code APACHE:NETTY}; the others are compared with the first. */
  private static final String PAIRS =
      System.getProperty(
          "pairs",
          "JSONRPC4J:JSONRPC4J,GRPC:GRPC,BARE_JDK:JDK,DEFAULT:JDK,APACHE:JDK,APACHE:NETTY,"
              + "WEB_SOCKET:WEB_SOCKET,WEB_SOCKET:NETTY");

  private static final class Child {
    private final Process process;
    private final BufferedReader out;

    Child(Class<?> main, String... arguments) throws IOException {
      // With its default of five idle connections, jsonrpc4j's client would keep reconnecting.
      List<String> command =
          new ArrayList<>(
              List.of(
                  "-Xms512m",
                  "-Xmx512m",
                  "-XX:+AlwaysPreTouch",
                  "-Dhttp.maxConnections=64",
                  main.getName()));
      command.addAll(List.of(arguments));
      process =
          ChildJvm.command(ChildJvm.CLASS_PATH, command.toArray(String[]::new))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      out = process.inputReader(StandardCharsets.UTF_8);
    }

    String answer() throws IOException {
      return Objects.requireNonNull(out.readLine(), "A JVM has ended");
    }

    String ask(String line) throws IOException {
      BufferedWriter in = process.outputWriter(StandardCharsets.UTF_8);
      in.write(line + "\n");
      in.flush();
      return answer();
    }

    double[] run(Workload workload, int callers, int millis) throws IOException {
      String figures = ask(workload + " " + callers + " " + millis);
      return Stream.of(figures.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    long compilerMillis() throws IOException {
      return Long.parseLong(ask(""));
    }
  }

  private StubToServer() {}

  public static void run(Workload workload) throws IOException {
    List<Child> children = new ArrayList<>();
    try {
      Map<String, Child> clients = new LinkedHashMap<>();
      for (String pair : PAIRS.split(",", -1)) {
        String[] names = pair.split(":", -1);
        if (Stubs.valueOf(names[0]) == Stubs.BARE_JDK && workload != Workload.SMALL) {
          continue;
        }
        Child server = new Child(Servers.class, names[1]);
        children.add(server);
        Child client = new Child(Callers.class, names[0], server.answer());
        children.add(client);
        clients.put(pair, client);
        warmUp(client, server, workload);
      }
      table(clients, workload, 1);
      table(clients, workload, 32);
    } finally {
      children.forEach(child -> child.process.destroy());
    }
  }

  /** Mostly with one caller, which leaves the compilers a core. */
  private static void warmUp(Child client, Child server, Workload workload) throws IOException {
    long before = 0;
    for (int round = 0, settled = 0; round < MOST_WARM_UPS && settled < 2; round++) {
      client.run(workload, 32, 700);
      client.run(workload, 1, 1300);
      long compiled = client.compilerMillis() + server.compilerMillis();
      settled = compiled - before < SETTLED_MILLIS ? settled + 1 : 0;
      before = compiled;
    }
  }

  private static void table(Map<String, Child> clients, Workload workload, int callers)
      throws IOException {
    Map<String, List<double[]>> turns = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Child> client : clients.entrySet()) {
        turns
            .computeIfAbsent(client.getKey(), unused -> new ArrayList<>())
            .add(client.getValue().run(workload, callers, TURN_MILLIS));
      }
    }
    System.out.printf("%nStub to server, %s, %d callers%n", workload, callers);
    double first = sorted(turns.values().iterator().next(), 0)[ROUNDS / 2];
    turns.forEach(
        (pair, runs) -> {
          double[] rates = sorted(runs, 0);
          System.out.printf(
              "%-22s %,8.0f /s (%,.0f to %,.0f)  p50 %,7.0f us  p99 %,7.0f us  %5.2f times as fast%n",
              pair,
              rates[ROUNDS / 2],
              rates[0],
              rates[ROUNDS - 1],
              sorted(runs, 1)[ROUNDS / 2],
              sorted(runs, 2)[ROUNDS / 2],
              rates[ROUNDS / 2] / first);
        });
  }

  private static double[] sorted(List<double[]> runs, int column) {
    return runs.stream().mapToDouble(run -> run[column]).sorted().toArray();
  }
}
