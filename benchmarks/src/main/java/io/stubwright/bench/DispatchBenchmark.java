package io.stubwright.bench;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Small calls by turns to ten methods, spread evenly over a service of many. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class DispatchBenchmark {
  private static final int CALLED = 10;

  @Param({"10", "1000"})
  public int methods;

  private final byte[][] requests = new byte[CALLED][];
  private RpcEndpoint endpoint;
  private int turn;

  /** Compiles the services here, so that the compiler's work does not disturb a measured JVM. */
  static void compile(int methods) throws Exception {
    StringBuilder api = new StringBuilder("@io.stubwright.RpcService interface Wide {");
    StringBuilder service =
        new StringBuilder(
            "public class Impl implements Wide, java.util.function.Supplier<Object> {");
    for (int i = 0; i < methods; i++) {
      String signature = "int %s(int minuend, int subtrahend)".formatted(name(i));
      api.append(signature).append(";\n");
      service.append("public ").append(signature).append(" { return minuend - subtrahend; }\n");
    }
    service.append("public Object get() { return new WideDispatcher(this); } }");
    Path folder = Files.createDirectories(folder(methods));
    Path apiFile = Files.writeString(folder.resolve("Wide.java"), api + "}");
    Path serviceFile = Files.writeString(folder.resolve("Impl.java"), service);
    String[] arguments = {"-proc:full", "-d", folder + "", apiFile + "", serviceFile + ""};
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
      throw new IllegalStateException("The service of " + methods + " methods did not compile");
    }
  }

  @Setup
  public void setUp() throws Exception {
    ClassLoader loader = new URLClassLoader(new URL[] {folder(methods).toUri().toURL()});
    Supplier<?> service = (Supplier<?>) loader.loadClass("Impl").getConstructor().newInstance();
    endpoint = RpcEndpoint.builder().add((Dispatcher) service.get()).build();
    for (int i = 0; i < CALLED; i++) {
      String request = Workload.small(1).replace("subtract", name((i + 1) * methods / CALLED - 1));
      requests[i] = request.getBytes(StandardCharsets.UTF_8);
      String reply = new String(endpoint.handle(requests[i]).join(), StandardCharsets.UTF_8);
      if (!reply.endsWith("\"result\":19}")) {
        throw new IllegalStateException(reply);
      }
    }
  }

  @Benchmark
  public byte[] handle() {
    turn = turn == CALLED - 1 ? 0 : turn + 1;
    return endpoint.handle(requests[turn]).join();
  }

  private static String name(int index) {
    return "call%04d".formatted(index);
  }

  private static Path folder(int methods) {
    return Path.of("target", "wide-" + methods);
  }
}
