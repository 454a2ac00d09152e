package io.stubwright.it.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What depends on settings that the JDK reads once, or on the JVM's own life. */
class FreshJvmTest extends HttpFixture {
  /** Serves from a daemon thread and returns, and closes when its input ends. */
  public static final class Main {
    private static final CompletableFuture<Boolean> STARTED = new CompletableFuture<>();

    private Main() {}

    public static void main(String[] args) {
      Thread daemon = new Thread(Main::serve);
      daemon.setDaemon(true);
      daemon.start();
      STARTED.join();
    }

    private static void serve() {
      try (RpcHttpServer server =
          RpcHttpServer.builder().mount("/rpc", RpcEndpoint.builder().build()).start()) {
        RpcHttpClient.builder(server.uri("/rpc")).build().close();
        STARTED.complete(true);
        System.out.println(server.uri("/rpc"));
        System.out.println(System.getProperty("jdk.httpclient.keepalive.timeout"));
        System.in.readAllBytes();
      } catch (IOException | RuntimeException failure) {
        STARTED.completeExceptionally(failure);
      }
    }
  }

  @Test
  void aServerOutlivesMainKeepsItsConnectionsAndDoesNotStall() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    closeAfter(jvm::destroyForcibly);
    BufferedReader output = jvm.inputReader(UTF_8);
    URI uri = URI.create(output.readLine());
    assertThat(Integer.parseInt(output.readLine())).as("a client's idle seconds").isLessThan(30);

    List<RawSocket> idle = new ArrayList<>();
    for (int i = 0; i < 250; i++) {
      idle.add(socket(uri));
      ping(idle.get(i));
    }
    for (RawSocket connection : idle) {
      ping(connection);
    }

    // A new connection acknowledges at once. Later the stall would hit every call, so one quick
    // call shows that it is gone, however loaded the machine is.
    long quickest = Long.MAX_VALUE;
    for (int i = 0; i < 200; i++) {
      long start = System.nanoTime();
      ping(idle.get(0));
      quickest = i < 50 ? quickest : Math.min(quickest, System.nanoTime() - start);
    }
    assertThat(TimeUnit.NANOSECONDS.toMillis(quickest)).isLessThan(35);

    jvm.getOutputStream().close();
    assertThat(jvm.waitFor(60, TimeUnit.SECONDS)).as("the JVM ends after close").isTrue();
    assertThat(jvm.exitValue()).isZero();
  }

  private static void ping(RawSocket connection) throws IOException {
    connection.post(PlainHttp.PING);
    assertThat(connection.readMessage()).contains("pong");
  }
}
