package io.stubwright.it.stdio;

import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.stdio.RpcStdio.Framing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChildProcessTest {
  private Process child;

  /** Serves on its own standard streams, and prints where it should not. */
  static final class Service {
    public static void main(String[] arguments) throws InterruptedException {
      RpcEndpoint endpoint =
          new LabService()
              .endpoint()
              .onConnect(session -> System.out.println("a stray print"))
              .build();
      RpcStdio.builder().framing(Framing.valueOf(arguments[0])).endpoint(endpoint).serve();
      if (arguments.length > 1) {
        new CountDownLatch(1).await(2, TimeUnit.MINUTES);
      }
    }

    private Service() {}
  }

  private RpcStdio.Builder spawn(String... arguments) throws IOException {
    child = Jvm.running(Service.class, List.of(), arguments).start();
    return RpcStdio.builder(child)
        .framing(Framing.valueOf(arguments[0]))
        .endpoint(new LabService().endpoint().build());
  }

  @AfterEach
  void stopChild() {
    child.destroyForcibly();
  }

  @ParameterizedTest
  @EnumSource(Framing.class)
  void aChildServesCallsBackAndExitsWhenTheConnectionIsClosed(Framing framing) throws Exception {
    try (RpcStdio connection = spawn(framing.name()).open()) {
      assertThat(new LabClient(connection).bounce(4)).isEqualTo(4);
    }

    assertThat(child.isAlive()).isFalse();
    assertThat(child.exitValue()).isZero();
  }

  @Test
  void aChildThatDiesFailsItsCalls() throws Exception {
    RpcStdio connection = spawn("LINES").open();
    CompletableFuture<String> call = new LabClient(connection).later();
    assertThat(new LabClient(connection).notes()).isEmpty();
    child.toHandle().destroyForcibly();

    assertThat(failureOf(call)).isInstanceOf(RpcClosedException.class);
    assertThat(resultOf(connection.whenClosed())).contains("exited with " + child.exitValue());
  }

  @Test
  void aChildThatStaysIsStopped() throws Exception {
    try (RpcStdio connection = spawn("LINES", "stay").open()) {
      assertThat(new LabClient(connection).notes()).isEmpty();
    }

    assertThat(child.isAlive()).isFalse();
    assertThat(child.exitValue()).isNotZero();
  }

  @Test
  void aPipelineGetsItsAnswerAndNothingElse() throws Exception {
    child = Jvm.running(Service.class, List.of(), "LINES").start();
    try (OutputStream in = child.getOutputStream()) {
      in.write("{\"jsonrpc\":\"2.0\",\"method\":\"rpc.ping\",\"id\":1}\n".getBytes(UTF_8));
    }

    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":\"pong\"}\n");
    assertThat(new String(child.getErrorStream().readAllBytes(), UTF_8)).contains("a stray print");
    assertThat(child.waitFor()).isZero();
  }
}
