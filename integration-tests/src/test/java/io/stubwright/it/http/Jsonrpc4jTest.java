package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
import com.googlecode.jsonrpc4j.JsonRpcClientException;
import com.googlecode.jsonrpc4j.JsonRpcHttpClient;
import com.googlecode.jsonrpc4j.JsonRpcParam;
import io.stubwright.RpcBatch;
import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.ConformanceClient;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A client and a server that we did not write. */
class Jsonrpc4jTest extends HttpFixture {
  /** What jsonrpc4j serves. */
  public interface Theirs {
    int subtract(@JsonRpcParam("minuend") int minuend, @JsonRpcParam("subtrahend") int subtrahend);

    String echo(@JsonRpcParam("text") String text);

    void reset();

    int crash();
  }

  private static final class TheirService implements Theirs {
    @Override
    public int subtract(int minuend, int subtrahend) {
      return minuend - subtrahend;
    }

    @Override
    public String echo(String text) {
      return text;
    }

    @Override
    public void reset() {}

    @Override
    public int crash() {
      throw new IllegalStateException("their detail");
    }
  }

  @Test
  void theirClientCallsOurServer() throws Throwable {
    JsonRpcHttpClient client = new JsonRpcHttpClient(start(server()).toURL());

    assertThat(client.invoke("subtract", new Object[] {9, 4}, Integer.class)).isEqualTo(5);
    assertThat(client.invoke("echo", Map.of("text", "Zoë"), String.class)).isEqualTo("Zoë");
    assertThat(client.invoke("rpc.ping", null, String.class)).isEqualTo("pong");
    assertThatExceptionOfType(JsonRpcClientException.class)
        .isThrownBy(() -> client.invoke("withdraw", new Object[] {250}, Integer.class))
        .satisfies(e -> assertThat(e.getCode()).isEqualTo(6001))
        .satisfies(e -> assertThat(e.getData().path("required").asInt()).isEqualTo(250));
  }

  @Test
  void ourClientCallsTheirServer() throws Exception {
    JsonRpcBasicServer theirs = new JsonRpcBasicServer(new TheirService(), Theirs.class);
    JdkServer server =
        closeAfter(
            new JdkServer(
                exchange -> {
                  try (exchange) {
                    ByteArrayOutputStream reply = new ByteArrayOutputStream();
                    int code = theirs.handleRequest(exchange.getRequestBody(), reply);
                    exchange.sendResponseHeaders(code == 0 ? 200 : 500, 0);
                    reply.writeTo(exchange.getResponseBody());
                  }
                }));
    RpcHttpClient http = connect(server.uri());
    ConformanceClient client = new ConformanceClient(http);

    assertThat(client.subtract(9, 4)).isEqualTo(5);
    client.reset();
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(client::crash)
        .withMessage("their detail");

    RpcBatch batch = http.batch();
    CompletableFuture<String> known = client.in(batch).echo("Zoë");
    CompletableFuture<Integer> unknown = client.in(batch).withdraw(1);
    batch.send();
    assertThat(resultOf(known)).isEqualTo("Zoë");
    assertThat(failureOf(unknown))
        .isInstanceOfSatisfying(RpcException.class, e -> assertThat(e.code()).isEqualTo(-32601));
  }
}
