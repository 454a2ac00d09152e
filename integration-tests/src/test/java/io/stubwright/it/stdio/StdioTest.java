package io.stubwright.it.stdio;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcPrincipal;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.stdio.RpcStdio.Framing;
import io.stubwright.ws.RpcCbor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StdioTest {
  private final LabService lab = new LabService();
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  @AfterEach
  void release() {
    lab.close();
  }

  private static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  private RpcStdio.Builder reading(String input) {
    return RpcStdio.builder(new ByteArrayInputStream(json(input)), output)
        .framing(Framing.LINES)
        .endpoint(lab.endpoint().build());
  }

  private RpcStdio.Builder serving(Pipes pipes) {
    return RpcStdio.builder(pipes.serverIn(), pipes.serverOut())
        .framing(Framing.LINES)
        .endpoint(lab.endpoint().build());
  }

  @Test
  void whatWasAskedIsAnsweredAfterTheInputHasEnded() throws Exception {
    RpcStdio server =
        reading(
                """
                {'jsonrpc':'2.0','method':'lab.later','id':1}
                {'jsonrpc':'2.0','method':'lab.count','params':[200],'id':2}
                {'jsonrpc':'2.0','method':'lab.note','params':['no line break']}\
                """)
            .open();
    CompletableFuture<String> later = lab.nextFuture();
    // Fails only once the end of input has been seen.
    assertThat(failureOf(new LabClient(server).later())).isInstanceOf(RpcClosedException.class);
    later.complete("late");

    assertThat(resultOf(server.whenClosed())).contains("closed its output");
    assertThat(output.toString(UTF_8))
        .contains("\"result\":\"late\"}\n", "\"value\":199}", "\"id\":2,\"result\":null}\n");
    assertThat(lab.notes()).containsExactly("no line break");
  }

  @Test
  void aLinePastTheLimitIsNamedAndWhatCameBeforeIsAnswered() {
    reading("{'jsonrpc':'2.0','method':'rpc.ping','id':1}\n" + "x".repeat(101) + "\n")
        .limits(RpcLimits.builder().maxMessageSize(100).build())
        .serve();

    assertThat(output.toString(UTF_8)).contains("pong", "-32600", "larger than 100 bytes");
  }

  @Test
  void theWrongFramingIsNamedToBothSides() throws Exception {
    RpcStdio server =
        reading("{'jsonrpc':'2.0','method':'rpc.ping','id':1}\n")
            .framing(Framing.CONTENT_LENGTH)
            .open();

    assertThat(resultOf(server.whenClosed())).contains("one message per line");
    assertThat(output.toString(UTF_8))
        .startsWith("Content-Length")
        .contains("one message per line");
  }

  @Test
  void anEndlessStreamGoesAtThePipesPaceAndEndsWithItsReader() throws Exception {
    try (Pipes pipes = Pipes.open()) {
      RpcStdio server = serving(pipes).open();
      pipes
          .clientOut()
          .write(json("{'jsonrpc':'2.0','method':'lab.endless','params':[999],'id':1}\n"));

      assertThat(restingValue(lab.produced::get)).isLessThan(2000);
      pipes.clientIn().close();
      assertThat(resultOf(server.whenClosed())).contains("Writing failed");
      eventually().until(() -> lab.producersClosed.get() == 1);
    }
  }

  @Test
  void aSubscriberThatDoesNotReadIsDroppedAndNoThreadIsLeft() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    RpcEndpoint endpoint =
        lab.endpoint().limits(RpcLimits.builder().maxQueuedBytes(100_000).build()).build();
    try (Pipes pipes = Pipes.open()) {
      RpcStdio server = serving(pipes).endpoint(endpoint).open();
      for (int i = 0; i < 2000; i++) {
        new LabClient(endpoint.hub().everyone()).note("x".repeat(1000));
      }

      assertThat(resultOf(server.whenClosed())).contains("wait to be read");
      eventually()
          .until(
              () ->
                  Thread.getAllStackTraces().keySet().stream()
                      .filter(thread -> thread.getName().startsWith("stubwright-stdio"))
                      .allMatch(before::contains));
    }
  }

  @Test
  void theJdksPipedStreamsAndCborServeToo() throws Exception {
    PipedInputStream serverIn = new PipedInputStream();
    PipedInputStream clientIn = new PipedInputStream();
    RpcStdio.Builder server = RpcStdio.builder(serverIn, new PipedOutputStream(clientIn));
    RpcStdio.Builder client = RpcStdio.builder(clientIn, new PipedOutputStream(serverIn));
    server.format(RpcCbor.format()).endpoint(lab.endpoint().build()).open();

    try (RpcStdio open = client.format(RpcCbor.format()).open()) {
      assertThat(new ConformanceClient(open).echo("a\nb")).isEqualTo("a\nb");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(client.framing(Framing.LINES)::open)
        .withMessageContaining("CONTENT_LENGTH");
  }

  @Test
  void theAuthenticatorIsAskedUnlessThePrincipalIsGiven() {
    RpcEndpoint guarded = lab.endpoint().authenticator(remote -> null).build();
    RpcPrincipal parent = RpcPrincipal.of("parent");

    assertThatExceptionOfType(RpcException.class).isThrownBy(reading("").endpoint(guarded)::open);
    try (RpcStdio server = reading("").endpoint(guarded).principal(parent).open()) {
      assertThat(server.session().principal()).contains(parent);
    }
  }
}
