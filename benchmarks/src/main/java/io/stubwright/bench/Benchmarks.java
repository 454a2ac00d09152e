package io.stubwright.bench;

import io.stubwright.bench.fuzz.Fuzzers;
import io.stubwright.bench.load.Load;
import io.stubwright.bench.remote.StubToServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs suites, such as {@code server,http}, or all that time something: {@code speed}. */
public final class Benchmarks {
  private static final List<String> LIBRARIES =
      List.of("stubwright", "jsonrpc4j", "lsp4j", "simple-json-rpc");
  private static final int FORKS = Integer.getInteger("forks", 2);

  private interface Suite {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("server", Benchmarks::server);
    suites.put("client", Benchmarks::client);
    suites.put("growth", Benchmarks::growth);
    suites.put("startup", Benchmarks::startUp);
    suites.put("http", Benchmarks::http);
    suites.put("ws", Benchmarks::webSocket);
    suites.put("stub", () -> StubToServer.run(Workload.SMALL));
    suites.put("stub-items", () -> StubToServer.run(Workload.ORDER_1000_ITEMS));
    List<String> names = List.of(args[0].split(",", -1));
    if (args[0].equals("speed")) {
      names = List.copyOf(suites.keySet());
    }
    suites.put(
        "load",
        () ->
            ChildJvm.run(
                "-Xmx256m",
                "-Djdk.httpclient.websocket.writeBufferSize=2048",
                "-Djdk.httpclient.websocket.intermediateBufferSize=2048",
                Load.class.getName(),
                seconds(args, "600")));
    suites.put("fuzz", () -> fuzz(seconds(args, "60")));
    System.out.printf(
        "Java %s on %d cores. The last figure of a row is its time over that of the first row.%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String name : names) {
      Suite suite = suites.get(name);
      if (suite == null) {
        throw new IllegalArgumentException(name + " is none of the suites " + suites.keySet());
      }
      suite.run();
    }
  }

  private static String seconds(String[] args, String byDefault) {
    return args.length > 1 ? args[1] : byDefault;
  }

  private static void fuzz(String secondsEach) throws Exception {
    for (Map.Entry<String, List<String>> target : Fuzzers.SEEDS.entrySet()) {
      Path corpus = Files.createDirectories(Path.of("target", "corpus", target.getKey()));
      for (String seed : target.getValue()) {
        Files.writeString(corpus.resolve("seed-" + target.getValue().indexOf(seed)), seed);
      }
      ChildJvm.run(
          "com.code_intelligence.jazzer.Jazzer",
          "--target_class=" + target.getKey(),
          "--instrumentation_includes=io.stubwright.**",
          "--reproducer_path=target",
          "-artifact_prefix=target/",
          "-max_total_time=" + secondsEach,
          "-verbosity=0",
          "-print_final_stats=1",
          corpus.toString());
    }
  }

  private static void server() throws RunnerException {
    for (Workload workload :
        List.of(
            Workload.SMALL,
            Workload.ORDER_1_KB,
            Workload.ORDER_1000_ITEMS,
            Workload.BATCH_OF_20,
            Workload.PARAMS_FIRST)) {
      List<String> contestants = librariesAnd("by-hand");
      if (workload == Workload.BATCH_OF_20) {
        contestants.remove("lsp4j");
      }
      compare("Server", inProcess(ServerBenchmark.class), workload, contestants);
    }
  }

  private static void client() throws RunnerException {
    for (Workload workload : List.of(Workload.SMALL, Workload.ORDER_1_KB)) {
      compare("Client", inProcess(ClientBenchmark.class), workload, LIBRARIES);
    }
  }

  private static void growth() throws Exception {
    List<String> sizes = List.of("ORDER_100_ITEMS", "ORDER_1000_ITEMS", "ORDER_10000_ITEMS");
    table("Growth of the payload", inProcess(ServerBenchmark.class), "workload", sizes);
    DispatchBenchmark.compile(10);
    DispatchBenchmark.compile(1000);
    table(
        "Growth of the service",
        inProcess(DispatchBenchmark.class),
        "methods",
        List.of("10", "1000"));
  }

  private static void startUp() throws Exception {
    System.out.printf("%nJVM start to first answer%n");
    Map<String, Double> medians = StartUp.measure(librariesAnd("by-hand", FirstAnswer.NOTHING));
    double first = medians.values().iterator().next();
    medians.forEach(
        (name, millis) ->
            System.out.printf("%-18s %6.0f ms %7.2f%n", name, millis, millis / first));
  }

  private static void http() throws RunnerException {
    for (Workload workload : List.of(Workload.SMALL, Workload.ORDER_1000_ITEMS)) {
      compare(
          "HTTP, 64 connections",
          onSockets(HttpBenchmark.class),
          workload,
          List.of(
              "JSONRPC4J", "JDK", "JDK_CONSTANT", "NETTY", "NETTY_NON_BLOCKING", "NETTY_CONSTANT"));
    }
  }

  private static void webSocket() throws RunnerException {
    table(
        "WebSocket, 64 in flight",
        onSockets(WebSocketBenchmark.class),
        "contestant",
        List.of("stubwright", WebSocketBenchmark.ECHO));
  }

  private static List<String> librariesAnd(String... others) {
    List<String> all = new ArrayList<>(LIBRARIES);
    all.addAll(List.of(others));
    return all;
  }

  private static ChainedOptionsBuilder inProcess(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(FORKS)
        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
        .warmupIterations(3)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(400))
        .addProfiler("gc")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  /** The compiler shares the cores with a busy server and its driver, so it needs longer. */
  private static ChainedOptionsBuilder onSockets(Class<?> benchmark) {
    return inProcess(benchmark).warmupIterations(10).measurementTime(TimeValue.seconds(1));
  }

  private static void compare(
      String title, ChainedOptionsBuilder options, Workload workload, List<String> contestants)
      throws RunnerException {
    table(
        title + ", " + workload,
        options.param("workload", workload.name()),
        "contestant",
        contestants);
  }

  private static void table(
      String title, ChainedOptionsBuilder options, String parameter, List<String> values)
      throws RunnerException {
    System.out.printf("%n%s%n", title);
    List<RunResult> runs =
        new ArrayList<>(
            new Runner(options.param(parameter, values.toArray(String[]::new)).build()).run());
    double first = runs.get(0).getPrimaryResult().getScore();
    for (RunResult run : runs) {
      Result<?> time = run.getPrimaryResult();
      Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
      System.out.printf(
          "%-18s %,12.0f ns +-%3.0f %% %,12.0f B %,12.0f /s %7.2f%n",
          run.getParams().getParam(parameter),
          time.getScore(),
          100 * time.getScoreError() / time.getScore(),
          bytes == null ? Double.NaN : bytes.getScore(),
          1e9 / time.getScore(),
          time.getScore() / first);
    }
  }
}
