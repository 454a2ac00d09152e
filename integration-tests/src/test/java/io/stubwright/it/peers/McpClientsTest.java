package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.client.transport.ServerParameters;
import io.modelcontextprotocol.client.transport.StdioClientTransport;
import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.ImageContent;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.mcp.WorkshopService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.json.JsonMapper;

/** The official MCP clients against our tools, over HTTP and stdio. */
class McpClientsTest {
  private static final List<String> STDIO_SERVER =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-XX:TieredStopAtLevel=1",
          "-cp",
          System.getProperty("java.class.path"),
          WorkshopService.class.getName());

  @Nested
  @ExtendWith(Peers.class)
  class TypeScript {
    /** The assertions are in the script. */
    @Test
    void bothClientsOverHttpAndStdio() throws Exception {
      try (RpcHttpServer server = serve()) {
        String command = JsonMapper.shared().writeValueAsString(STDIO_SERVER);

        Peer.passes(
            "mcp.test.js",
            Map.of("MCP_URL", server.uri("/mcp").toString(), "MCP_COMMAND", command));
      }
    }
  }

  @Test
  void theJavaClientOverHttp() throws Exception {
    try (RpcHttpServer server = serve()) {
      usesTheTools(
          HttpClientStreamableHttpTransport.builder(server.uri("/mcp").toString()).build());
    }
  }

  @Test
  void theJavaClientOverStdio() throws Exception {
    ServerParameters server =
        ServerParameters.builder(STDIO_SERVER.get(0))
            .args(STDIO_SERVER.subList(1, STDIO_SERVER.size()))
            .build();

    usesTheTools(new StdioClientTransport(server, McpJsonDefaults.getMapper()));
  }

  private static RpcHttpServer serve() {
    return RpcHttpServer.builder().mount("/mcp", new WorkshopService().tools()).start();
  }

  /** This client has no way to cancel. */
  private static void usesTheTools(McpClientTransport transport) throws Exception {
    List<Double> reports = new CopyOnWriteArrayList<>();
    McpSyncClient client =
        McpClient.sync(transport)
            .initializationTimeout(Duration.ofSeconds(60))
            .requestTimeout(Duration.ofSeconds(60))
            .enableCallToolSchemaCaching(true)
            .progressConsumer(report -> reports.add(report.progress()))
            .build();
    try {
      assertThat(client.initialize().protocolVersion()).isEqualTo("2025-11-25");
      assertThat(client.listTools().tools())
          .extracting(Tool::name)
          .contains("workshop.measure")
          .doesNotContain("workshop.secret");
      assertThat(call(client, "measure", Map.of("length", 2, "width", 3)).structuredContent())
          .isEqualTo(Map.of("squareMetres", 6));
      assertThat(call(client, "draw", Map.of()).content()).last().isInstanceOf(ImageContent.class);
      assertThat(call(client, "saw", Map.of()).isError()).isTrue();
      assertThatThrownBy(() -> call(client, "none", Map.of())).hasMessageContaining("Unknown tool");

      CompletableFuture<CallToolResult> held =
          CompletableFuture.supplyAsync(() -> call(client, "hold", Map.of("job", "j", "steps", 2)));
      eventually().untilAsserted(() -> assertThat(reports).containsExactlyInAnyOrder(1.0, 2.0));
      call(client, "release", Map.of("job", "j"));

      assertThat(resultOf(held).isError()).isNotEqualTo(true);
    } finally {
      client.closeGracefully();
    }
  }

  private static CallToolResult call(
      McpSyncClient client, String tool, Map<String, Object> values) {
    return client.callTool(
        CallToolRequest.builder("workshop." + tool).arguments(values).progressToken(tool).build());
  }
}
