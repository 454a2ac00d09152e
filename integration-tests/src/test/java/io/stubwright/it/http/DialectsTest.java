package io.stubwright.it.http;

import static io.stubwright.RpcDialect.ETHEREUM;
import static io.stubwright.RpcDialect.MCP;
import static io.stubwright.RpcDialect.PLAIN;
import static io.stubwright.RpcDialect.STUBWRIGHT;
import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.Chain;
import io.stubwright.it.contract.ChainClient;
import io.stubwright.it.contract.Chain_EditorClient;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.MissingNode;

/** The dialects over HTTP, and each of them from end to end on every transport. */
class DialectsTest {
  private final Chain.Service service = new Chain.Service();
  private final List<RpcHeaders> seen = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "LSP", "MCP", "ETHEREUM", "JSON_RPC_1"})
  void bothSidesUnderstandEachOther(String name) throws Exception {
    RpcDialect dialect = Chain.PRESETS.get(name);
    RpcEndpoint endpoint = service.in(dialect).build();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (RpcHttpServer http = RpcHttpServer.builder().mount("/rpc", endpoint).start();
        RpcWsServer ws = RpcWsServer.builder().mount("/rpc", endpoint).start();
        ServerSocket listener = new ServerSocket(0, 1, loopback);
        Socket near = new Socket(loopback, listener.getLocalPort());
        Socket far = listener.accept();
        RpcStdio stdio =
            RpcStdio.builder(far.getInputStream(), far.getOutputStream())
                .endpoint(endpoint)
                .open();
        RpcHttpClient overHttp = RpcHttpClient.builder(http.uri("/rpc")).dialect(dialect).build();
        RpcWsClient overWs = RpcWsClient.builder(ws.uri("/rpc")).dialect(dialect).connect();
        RpcStdio overStreams =
            RpcStdio.builder(near.getInputStream(), near.getOutputStream())
                .dialect(dialect)
                .open();
        RpcChannel local =
            RpcChannel.inProcess(
                endpoint, RpcEndpoint.builder().build(), RpcHeaders.empty(), dialect)) {
      for (RpcTransport transport :
          List.of(overHttp, overWs, overStreams, local, RpcTransport.inProcess(endpoint))) {
        ChainClient chain = new ChainClient(transport);
        Chain_EditorClient editor = new Chain_EditorClient(transport);
        chain.touch();
        chain.mined(4, null);

        assertThat(service.heights.poll(30, TimeUnit.SECONDS)).isEqualTo(4);
        assertThat(chain.balance("a", null, null)).isEqualTo("a@latest,null");
        assertThat(chain.join(null, "a", "b")).isEqualTo("2:a-b");
        assertThat(editor.echo(Chain.Item.BARE)).isEqualTo(Chain.Item.BARE);
        assertThat(editor.count(300)).hasSize(300);
        assertThat(resultOf(editor.async().items())).containsExactly(Chain.Item.BARE);
        assertThatThrownBy(editor::refuse).isInstanceOf(Chain.Refused.class);
      }
      assertThat(resultOf(stdio.call("rpc.ping", MissingNode.getInstance())).asString())
          .isEqualTo("pong");
    }
  }

  @Test
  void aPlainServerSuitsADefaultClient() {
    RpcEndpoint endpoint = service.in(PLAIN).build();
    try (RpcChannel connection = RpcChannel.inProcess(endpoint, RpcEndpoint.builder().build())) {
      for (RpcTransport transport :
          List.of(connection, RpcTransport.inProcess(endpoint).withDialect(STUBWRIGHT))) {
        try (Stream<Integer> endless = new Chain_EditorClient(transport).count(Integer.MAX_VALUE)) {
          assertThat(endless.limit(200)).hasSize(200);
        }
        assertThat(new ChainClient(transport).join("+", "a", "b")).isEqualTo("2:a+b");
        assertThatIllegalArgumentException()
            .isThrownBy(() -> new ChainClient(transport).join(null));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "STUBWRIGHT,true,true,204",
    "PLAIN,false,false,204",
    "LSP,false,true,204",
    "MCP,false,true,202",
    "ETHEREUM,false,false,204",
    "JSON_RPC_1,false,false,204"
  })
  void headersAndStatuses(String name, boolean timeout, boolean cancelKey, int noReply)
      throws Exception {
    RpcDialect dialect = Chain.PRESETS.get(name);
    try (RpcHttpServer server = serve(dialect);
        RpcHttpClient client = RpcHttpClient.builder(server.uri("/rpc")).dialect(dialect).build()) {
      new ChainClient(client).touch();
      RpcHeaders sent = seen.get(0);

      assertThat(sent.first("Rpc-Timeout-Ms").isPresent()).isEqualTo(timeout);
      assertThat(sent.first("Rpc-Cancel-Key").isPresent()).isEqualTo(cancelKey);
      assertThat(sent.first("Accept").orElseThrow().contains("text/event-stream"))
          .isEqualTo(dialect.equals(MCP));
      assertThat(
              PlainHttp.post(
                      server.uri("/rpc"),
                      "{\"jsonrpc\":\"2.0\",\"method\":\"touch\"}",
                      "Content-Type",
                      "application/json")
                  .status())
          .isEqualTo(noReply);
    }
  }

  @Test
  void mcpAnswersAStreamWithOneArrayThoughEventsAreAccepted() throws Exception {
    try (RpcHttpServer server = serve(MCP)) {
      PlainHttp.Reply reply =
          PlainHttp.post(
              server.uri("/rpc"),
              PlainHttp.call("count", "[2]"),
              "Content-Type",
              "application/json",
              "Accept",
              "application/json, text/event-stream");

      assertThat(reply.json().path("result")).hasToString("[0,1]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LSP", "MCP"})
  void aCancelReachesTheMethod(String name) throws Exception {
    RpcDialect dialect = Chain.PRESETS.get(name);
    try (RpcHttpServer server = serve(dialect);
        RpcHttpClient client = RpcHttpClient.builder(server.uri("/rpc")).dialect(dialect).build()) {
      CompletableFuture<String> call = new Chain_EditorClient(client).never();
      CompletableFuture<String> work = service.begun.poll(30, TimeUnit.SECONDS);
      call.cancel(true);

      eventually().until(work::isCancelled);
    }
  }

  @Test
  void aBatchHasNoTraceMembersAndEthereumsMayBeLong() throws Exception {
    List<String> traces = new CopyOnWriteArrayList<>();
    RpcEndpoint node =
        service
            .in(ETHEREUM)
            .interceptor(
                (call, next) -> {
                  call.headers().first("traceparent").ifPresent(traces::add);
                  return next.proceed();
                })
            .build();
    try (RpcHttpServer server = RpcHttpServer.builder().mount("/rpc", node).start();
        RpcHttpClient client =
            RpcHttpClient.builder(server.uri("/rpc"))
                .dialect(ETHEREUM)
                .interceptor(
                    (call, next) -> {
                      call.setHeader("traceparent", "00-1-2-01");
                      return next.proceed();
                    })
                .build()) {
      RpcBatch batch = client.batch();
      CompletableFuture<?>[] calls =
          Stream.generate(new ChainClient(client).in(batch)::touch)
              .limit(300)
              .toArray(CompletableFuture<?>[]::new);
      batch.send();
      resultOf(CompletableFuture.allOf(calls));
      assertThat(traces).isEmpty();

      new ChainClient(client).touch();
      assertThat(traces).containsExactly("00-1-2-01");
    }
  }

  private RpcHttpServer serve(RpcDialect dialect) {
    RpcEndpoint endpoint =
        service
            .in(dialect)
            .interceptor(
                (call, next) -> {
                  seen.add(call.headers());
                  return next.proceed();
                })
            .build();
    return RpcHttpServer.builder().mount("/rpc", endpoint).start();
  }
}
