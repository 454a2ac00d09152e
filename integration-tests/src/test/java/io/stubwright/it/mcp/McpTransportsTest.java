package io.stubwright.it.mcp;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.mcp.Asker.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.ws.RpcWsClient;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Tools on byte streams, and the side doors that a transport has for other endpoints. */
@Timeout(60)
class McpTransportsTest {
  private final StoreService store = new StoreService();
  private final RpcEndpoint endpoint = store.endpoint().build();
  private final RpcEndpoint mcp = RpcMcp.builder(endpoint).tools("store.*").build();

  /** The client's ends of a connection on which the caller is an admin. */
  private final class Lines implements AutoCloseable {
    private final OutputStream out;
    private final BufferedReader in;
    private final RpcStdio server;

    Lines() throws IOException {
      Pipe up = Pipe.open();
      Pipe down = Pipe.open();
      out = Channels.newOutputStream(up.sink());
      in = new BufferedReader(Channels.newReader(down.source(), UTF_8));
      server =
          RpcStdio.builder(
                  Channels.newInputStream(up.source()), Channels.newOutputStream(down.sink()))
              .endpoint(mcp)
              .principal(RpcPrincipal.of("root").with("admin", true))
              .open();
    }

    void send(String members) throws IOException {
      out.write(("{'jsonrpc':'2.0'," + members + "}\n").replace('\'', '"').getBytes(UTF_8));
    }

    JsonNode next() throws IOException {
      return JsonMapper.shared().readTree(in.readLine());
    }

    /** Nothing more has been sent. */
    @Override
    public void close() throws IOException {
      try (in;
          server) {
        out.close();
        assertThat(in.readLine()).isNull();
      }
    }
  }

  @Test
  void stdioHasLinesAndServesBothErasAtOnce() throws IOException {
    try (Lines client = new Lines()) {
      client.send("'id':1,'method':'initialize','params':{'protocolVersion':'2025-06-18'}");
      assertThat(client.next().at("/result/protocolVersion").asString()).isEqualTo("2025-06-18");
      client.send("'method':'notifications/initialized'");

      client.send("'id':2,'method':'tools/call','params':{'name':'store.audit'}");
      assertThat((Object) client.next().at("/result/structuredContent"))
          .isEqualTo(json("{'result':7}"));
      client.send(
          "'id':3,'window':1,'method':'tools/call','params':{'name':'store.count','arguments':{'to':2},'_meta':"
              + Asker.META
              + "}");
      assertThat((Object) client.next().at("/result/structuredContent")).isEqualTo(json("[1,2]"));
    }
  }

  @Test
  void progressArrivesAndACancelReachesTheMethodUnanswered() throws IOException {
    try (Lines client = new Lines()) {
      client.send(
          "'id':'h','method':'tools/call','params':{'name':'store.hang','_meta':{'progressToken':5}}");
      assertThat((Object) client.next())
          .isEqualTo(
              json(
                  "{'jsonrpc':'2.0','method':'notifications/progress','params':{'progressToken':5,'progress':1,'total':2}}"));
      eventually().until(() -> store.hanging.getNumberOfDependents() > 0);

      client.send(
          "'method':'notifications/cancelled','params':{'requestId':'h','reason':'enough','_meta':{}}");

      eventually().until(store.hanging::isCancelled);
    }
  }

  @Test
  void publicationsOfTheEndpointDoNotReachItsToolsCallers() throws IOException {
    try (Lines client = new Lines()) {
      eventually().until(() -> mcp.sessions().size() == 1);

      new StoreClient(endpoint.hub().everyone()).touch();

      client.send("'id':1,'method':'ping'");
      assertThat(client.next().has("result")).isTrue();
    }
  }

  @Test
  void theExplorerAndGetShowNothing() throws Exception {
    try (RpcHttpServer both =
            RpcHttpServer.builder()
                .port(0)
                .mount("/mcp", mcp)
                .mount("/rpc", endpoint)
                .explorer("/docs")
                .start();
        RpcHttpServer alone =
            RpcHttpServer.builder().port(0).mount("/mcp", mcp).explorer("/docs").start()) {
      assertThat(get(both, "/docs").body()).contains("\"endpoints\":[\"/rpc\"]");
      assertThat(get(both, "/docs/openrpc.json").statusCode()).isEqualTo(200);
      assertThat(get(both, "/docs/openrpc.json?endpoint=/mcp").statusCode()).isEqualTo(404);
      assertThat(get(alone, "/docs/openrpc.json").statusCode()).isEqualTo(404);
      String find = "?method=store.find&params=%5B%22tea%22%5D";
      assertThat(get(both, "/rpc" + find).body()).contains("quantity");
      assertThat(get(both, "/mcp" + find).statusCode()).isEqualTo(405);
    }
  }

  @Test
  void aWebSocketAtItsPathReachesOnlyTools() {
    try (RpcNettyServer server = RpcNettyServer.builder().port(0).mount("/mcp", mcp).start();
        RpcWsClient socket =
            RpcWsClient.builder(URI.create("ws://" + server.uri("/mcp").getAuthority() + "/mcp"))
                .connect()) {
      assertThatThrownBy(() -> new StoreClient(socket).find("tea"))
          .hasMessage("Method not found: store.find");
    }
  }

  private static HttpResponse<String> get(RpcHttpServer server, String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(server.uri("/").resolve(path)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
