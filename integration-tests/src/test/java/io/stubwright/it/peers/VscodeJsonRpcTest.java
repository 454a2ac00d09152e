package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcContext;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.it.peers.Lsp.Definition;
import io.stubwright.it.peers.Lsp.Location;
import io.stubwright.it.peers.Lsp.Position;
import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** vscode-jsonrpc in a child process. Each side serves {@link Work} and calls the other's. */
@ExtendWith(Peers.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VscodeJsonRpcTest {
  @RpcService("work/")
  interface Work {
    Stream<Integer> count(int to);

    /** Says by {@link Trace#logTrace} that it has begun, and ends when it is cancelled. */
    @RpcMethod("work/wait")
    CompletableFuture<Void> untilCancelled();

    Optional<Definition> find(String query);
  }

  @RpcService("$/")
  interface Trace {
    @RpcNotification
    void setTrace(String value);

    @RpcNotification
    void logTrace(String message);
  }

  /** What only the child serves. Most have it call us, and return what it got. */
  @RpcService("peer/")
  interface Child {
    record Counted(List<Integer> parts, List<Integer> result) {}

    int build(int steps, Lsp.Token workDoneToken);

    Counted count(Lsp.@Nullable Token token);

    int cancel();

    String find(String query);

    void trace();
  }

  private static final Location LOCATION =
      new Location(URI.create("file:///a"), new Lsp.Range(new Position(1, 2), new Position(1, 5)));

  private final Ours ours = new Ours();
  private final Lsp.ProgressLog progress = new Lsp.ProgressLog();
  private final Wiretap tap = new Wiretap();
  private RpcStdio connection;
  private Work theirs;
  private Child child;

  @BeforeAll
  void start() throws IOException {
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .add(new VscodeJsonRpcTest_WorkDispatcher(ours))
            .add(new VscodeJsonRpcTest_TraceDispatcher(ours))
            .add(new Lsp_ProgressDispatcher(progress))
            .dialect(RpcDialect.LSP)
            .build();
    connection =
        RpcStdio.builder(Peers.node("vscode.js").start())
            .dialect(RpcDialect.LSP)
            .endpoint(endpoint)
            .format(tap)
            .open();
    theirs = new VscodeJsonRpcTest_WorkClient(connection);
    child = new VscodeJsonRpcTest_ChildClient(connection);
  }

  @AfterAll
  void stop() {
    connection.close();
  }

  @Test
  void allItsProgressIsHandledBeforeTheCallReturns() {
    // The tokens pass through the numbers that the calls have as their ids.
    for (int number = 1; number <= 20; number++) {
      Lsp.Token token = new Lsp.Token.Numeric(number);

      child.build(2, token);

      assertThat(progress.of(token))
          .containsExactly(
              new Lsp.Begin("Building"), new Lsp.Report(1), new Lsp.Report(2), new Lsp.End());
    }
  }

  @Test
  void itsPartialResultsAreOurStream() {
    assertThat(theirs.count(3)).containsExactly(1, 2, 3);
    assertThat(tap.replyTo("work/count").get("result")).isEmpty();
  }

  @Test
  void ourStreamIsOneArrayOrItsPartialResults() {
    List<Integer> items = List.of(1, 2, 3);

    assertThat(child.count(null)).isEqualTo(new Child.Counted(List.of(), items));
    assertThat(child.count(new Lsp.Token.Text("t"))).isEqualTo(new Child.Counted(items, List.of()));
    assertThat(child.count(new Lsp.Token.Numeric(0)).parts()).isEqualTo(items);
  }

  @Test
  void weCancelItsMethod() {
    CompletableFuture<Void> call = theirs.untilCancelled();
    eventually().until(() -> ours.traces.contains("waiting"));

    call.cancel(true);

    eventually().until(() -> ours.traces.contains("cancelled"));
  }

  @Test
  void itCancelsOurs() {
    assertThat(child.cancel()).isEqualTo(RpcException.CANCELLED);
    eventually().until(ours.endless::isCancelled);
  }

  @Test
  void weReadEachArmOfItsUnion() {
    assertThat(theirs.find("one")).contains(LOCATION);
    assertThat(theirs.find("many")).contains(new Lsp.Locations(List.of(LOCATION, LOCATION)));
    assertThat(theirs.find("none")).isEmpty();
  }

  @Test
  void itGetsOursWithNoTag() {
    String one =
        """
        {"uri":"file:///a","range":{"start":{"line":1,"character":2},"end":{"line":1,"character":5}}}""";

    assertThat(child.find("one")).isEqualTo(one);
    assertThat(child.find("many")).isEqualTo("[" + one + "]");
  }

  @Test
  void itsDollarNamesReachUs() {
    child.trace();

    assertThat(ours.traces).contains("level messages");
  }

  private static final class Ours implements Work, Trace {
    final List<String> traces = new CopyOnWriteArrayList<>();
    final CompletableFuture<Void> endless = new CompletableFuture<>();

    @Override
    public Stream<Integer> count(int to) {
      return IntStream.rangeClosed(1, to).boxed();
    }

    @Override
    public CompletableFuture<Void> untilCancelled() {
      new VscodeJsonRpcTest_TraceClient(RpcContext.current().session().peer()).logTrace("waiting");
      return endless;
    }

    @Override
    public Optional<Definition> find(String query) {
      return Optional.of(query.equals("one") ? LOCATION : new Lsp.Locations(List.of(LOCATION)));
    }

    @Override
    public void setTrace(String value) {
      traces.add("level " + value);
    }

    @Override
    public void logTrace(String message) {
      traces.add(message);
    }
  }
}
