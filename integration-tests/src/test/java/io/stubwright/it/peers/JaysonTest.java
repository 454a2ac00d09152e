package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcDefault;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcError;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** jayson in JSON-RPC 1.0, as server and as client. */
@ExtendWith(Peers.class)
class JaysonTest {
  /** It does not ask for positions, which are all that 1.0 has. */
  @RpcService
  interface Sums {
    @RpcError(code = -32010, message = "Division by zero")
    final class ByZero extends Exception {
      private static final long serialVersionUID = 1L;

      record Data(int dividend) {}

      private final int dividend;

      ByZero(Data data) {
        this.dividend = data.dividend();
      }

      public Data data() {
        return new Data(dividend);
      }
    }

    int add(int... terms);

    double divide(int dividend, int divisor) throws ByZero;

    String greet(@Nullable @RpcDefault("world") String name);

    @RpcNotification
    void note(String text);

    Stream<String> notes();
  }

  private static Peer jayson;

  @BeforeAll
  static void start() throws IOException {
    jayson = Peer.start(Peers.node("jayson-server.js"));
  }

  @AfterAll
  static void stop() throws IOException {
    jayson.close();
  }

  @Test
  void weCallItOverHttp() throws Exception {
    try (RpcHttpClient http =
        RpcHttpClient.builder(jayson.uri("http", 0)).dialect(RpcDialect.JSON_RPC_1).build()) {
      callEverything(http, "over HTTP");
    }
  }

  @Test
  void weCallItOverASocket() throws Exception {
    URI address = jayson.uri("tcp", 1);
    try (Socket socket = new Socket(address.getHost(), address.getPort());
        RpcStdio connection =
            RpcStdio.builder(socket.getInputStream(), socket.getOutputStream())
                .framing(RpcStdio.Framing.LINES)
                .dialect(RpcDialect.JSON_RPC_1)
                .open()) {
      callEverything(connection, "over TCP");
    }
  }

  @Test
  void itCallsUs() throws Exception {
    Service service = new Service();
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .dialect(RpcDialect.JSON_RPC_1)
            .add(new JaysonTest_SumsDispatcher(service))
            .build();
    try (RpcHttpServer server = RpcHttpServer.builder().port(0).mount("/rpc", endpoint).start()) {
      Peer.passes("jayson.test.js", Map.of("HTTP_URL", server.uri("/rpc").toString()));

      eventually().until(() -> service.notes.equals(List.of("from jayson")));
    }
  }

  private static void callEverything(RpcTransport transport, String note) throws Exception {
    JaysonTest_SumsClient sums = new JaysonTest_SumsClient(transport);

    assertThat(sums.add(1, 2, 3)).isEqualTo(6);
    assertThat(sums.divide(3, 2)).isEqualTo(1.5);
    assertThat(sums.greet(null)).isEqualTo("Hello, world");
    assertThatThrownBy(() -> sums.divide(6, 0))
        .isInstanceOfSatisfying(
            Sums.ByZero.class, error -> assertThat(error.data().dividend()).isEqualTo(6));

    sums.note(note);
    assertThat(sums.notes()).contains(note);

    List<CompletableFuture<Integer>> many =
        IntStream.range(0, 20).mapToObj(term -> sums.async().add(term, 100)).toList();
    for (int term = 0; term < many.size(); term++) {
      assertThat(resultOf(many.get(term))).isEqualTo(term + 100);
    }
  }

  private static final class Service implements Sums {
    final List<String> notes = new CopyOnWriteArrayList<>();

    @Override
    public int add(int... terms) {
      return IntStream.of(terms).sum();
    }

    @Override
    public double divide(int dividend, int divisor) throws ByZero {
      if (divisor == 0) {
        throw new ByZero(new ByZero.Data(dividend));
      }
      return (double) dividend / divisor;
    }

    @Override
    public String greet(String name) {
      return "Hello, " + name;
    }

    @Override
    public void note(String text) {
      notes.add(text);
    }

    @Override
    public Stream<String> notes() {
      return notes.stream();
    }
  }
}
