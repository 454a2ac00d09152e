package io.stubwright.bench;

import io.stubwright.bench.contestants.Server;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A request's bytes in, the reply's bytes out, in process. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ServerBenchmark {
  @Param("stubwright")
  public String contestant;

  @Param("SMALL")
  public Workload workload;

  private Server server;
  private byte[] request;

  @Setup
  public void setUp() {
    server = Server.named(contestant);
    request = workload.request();
  }

  @Benchmark
  public byte[] handle() throws Exception {
    return server.handle(request);
  }
}
