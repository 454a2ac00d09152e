package io.stubwright.bench;

import io.stubwright.bench.contestants.Clients;
import io.stubwright.bench.contestants.Shop;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A typed call to bytes, and a ready reply's bytes to a typed result. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ClientBenchmark {
  @Param("stubwright")
  public String contestant;

  @Param("SMALL")
  public Workload workload;

  private Shop client;
  private byte[] replyAfterId;
  private long calls;

  @Setup
  public void setUp() {
    String result = workload == Workload.SMALL ? "19" : Workload.json(Workload.ONE_KB);
    replyAfterId = (",\"result\":" + result + "}").getBytes(StandardCharsets.UTF_8);
    client = Clients.named(contestant, request -> reply());
  }

  /** Every client counts its ids from 1, and two send them as strings. */
  private byte[] reply() {
    String quote = contestant.equals("lsp4j") || contestant.equals("jsonrpc4j") ? "\"" : "";
    byte[] head =
        ("{\"jsonrpc\":\"2.0\",\"id\":" + quote + ++calls + quote).getBytes(StandardCharsets.UTF_8);
    byte[] reply = Arrays.copyOf(head, head.length + replyAfterId.length);
    System.arraycopy(replyAfterId, 0, reply, head.length, replyAfterId.length);
    return reply;
  }

  @Benchmark
  public Object call() {
    return workload == Workload.SMALL ? client.subtract(42, 23) : client.echo(Workload.ONE_KB);
  }
}
