package io.stubwright.it.stdio;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.contract.NotEnoughMoney;
import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Another implementation at the other end of the streams. */
public class Lsp4jTest {
  public static final class Text {
    String text;

    Text(String text) {
      this.text = text;
    }
  }

  public static final class Amount {
    int amount;
  }

  /** Our services as lsp4j declares them. */
  public interface Mirror {
    @JsonRequest
    CompletableFuture<String> echo(Text params);

    @JsonRequest
    CompletableFuture<Integer> subtract(int minuend, int subtrahend);

    @JsonRequest
    CompletableFuture<Integer> withdraw(Amount params);

    @JsonRequest("lab.later")
    CompletableFuture<String> later();

    @JsonNotification("lab.note")
    void note(Text params);
  }

  /** What lsp4j serves. */
  public static final class Theirs {
    final List<String> notes = new CopyOnWriteArrayList<>();
    final CompletableFuture<String> later = new CompletableFuture<>();

    @JsonRequest
    public CompletableFuture<String> echo(Text params) {
      return CompletableFuture.completedFuture(params.text);
    }

    @JsonRequest
    public CompletableFuture<Integer> withdraw(Amount params) {
      Map<String, Integer> data = Map.of("balance", 1, "required", params.amount);
      return CompletableFuture.failedFuture(
          new ResponseErrorException(new ResponseError(6001, "Not enough money", data)));
    }

    @JsonRequest("lab.later")
    public CompletableFuture<String> later() {
      return later;
    }

    @JsonNotification("lab.note")
    public void note(Text params) {
      notes.add(params.text);
    }
  }

  private final LabService lab = new LabService();
  private final Theirs theirs = new Theirs();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private Pipes pipes;
  private RpcStdio ours;
  private Mirror mirror;

  @BeforeEach
  void connect() throws IOException {
    pipes = Pipes.open();
    ours =
        RpcStdio.builder(pipes.serverIn(), pipes.serverOut())
            .endpoint(lab.endpoint().build())
            .open();
    Launcher<Mirror> launcher =
        Launcher.createLauncher(
            theirs, Mirror.class, pipes.clientIn(), pipes.clientOut(), threads, same -> same);
    mirror = launcher.getRemoteProxy();
    assertThat(launcher.startListening()).isNotDone();
  }

  @AfterEach
  void disconnect() throws IOException {
    ours.close();
    threads.shutdown();
    pipes.close();
  }

  @Test
  void itCallsUs() throws Exception {
    Amount tooMuch = new Amount();
    tooMuch.amount = 250;
    mirror.note(new Text("noted"));

    assertThat(resultOf(mirror.echo(new Text("Zoë 🌍")))).isEqualTo("Zoë 🌍");
    assertThat(resultOf(mirror.subtract(9, 4))).isEqualTo(5);
    assertThat(failureOf(mirror.withdraw(tooMuch)))
        .isInstanceOfSatisfying(
            ResponseErrorException.class,
            error -> assertThat(error.getResponseError().getCode()).isEqualTo(6001));
    assertThat(lab.notes()).containsExactly("noted");
  }

  @Test
  void weCallIt() throws Exception {
    ConformanceClient client = new ConformanceClient(ours);
    new LabClient(ours).note("noted");

    assertThat(client.echo("Zoë 🌍")).isEqualTo("Zoë 🌍");
    assertThatExceptionOfType(NotEnoughMoney.class)
        .isThrownBy(() -> client.withdraw(250))
        .satisfies(error -> assertThat(error.data().required()).isEqualTo(250));
    assertThat(theirs.notes).containsExactly("noted");
  }

  @Test
  void cancelsCrossBothWays() throws Exception {
    CompletableFuture<String> theirCall = mirror.later();
    CompletableFuture<String> ourMethod = lab.nextFuture();
    theirCall.cancel(true);
    new LabClient(ours).later().cancel(true);

    eventually().until(ourMethod::isCancelled);
    eventually().until(theirs.later::isCancelled);
  }
}
