package io.stubwright.it.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcMethod;
import io.stubwright.RpcService;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.mcp.McpContent;
import io.stubwright.mcp.RpcMcp;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The official conformance suite against our server. */
@ExtendWith(Peers.class)
class McpConformanceTest {
  /** The suite's other scenarios need resources, prompts, logging, sampling or elicitation. */
  private static final String[] SCENARIOS = {
    "server-initialize",
    "ping",
    "tools-list",
    "tools-call-simple-text",
    "tools-call-image",
    "tools-call-audio",
    "tools-call-error",
    "tools-call-with-progress",
    "dns-rebinding-protection"
  };

  /** The tools that the scenarios call. */
  @RpcService
  interface Tools {
    /** Returns text. */
    @RpcMethod("test_simple_text")
    McpContent text();

    /** Returns an image. */
    @RpcMethod("test_image_content")
    McpContent image();

    /** Returns a sound. */
    @RpcMethod("test_audio_content")
    McpContent audio();

    /** Fails. */
    @RpcMethod("test_error_handling")
    void fail();

    /** Reports progress. */
    @RpcMethod("test_tool_with_progress")
    void work();
  }

  private static final class Answers implements Tools {
    @Override
    public McpContent text() {
      return new McpContent.Text("This is a simple text response for testing.");
    }

    @Override
    public McpContent image() {
      return new McpContent.Image(new byte[] {1}, "image/png");
    }

    @Override
    public McpContent audio() {
      return new McpContent.Audio(new byte[] {1}, "audio/wav");
    }

    @Override
    public void fail() {
      throw new RpcException(1, "This tool always fails");
    }

    @Override
    public void work() {
      for (int done = 0; done <= 100; done += 50) {
        RpcContext.current().progress(done, 100);
      }
    }
  }

  /** One run has all scenarios, since each start of the suite takes a second. */
  @Test
  void passesTheScenariosForLifecycleToolsAndProgress() throws Exception {
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new McpConformanceTest_ToolsDispatcher(new Answers())).build();
    RpcEndpoint tools = RpcMcp.builder(endpoint).tools("*").build();
    String suite = Peers.MCP_SUITE.toString();
    try (RpcHttpServer server = RpcHttpServer.builder().mount("/mcp", tools).start();
        Peer run =
            Peer.start(Peers.node(suite, "server", "--url", server.uri("/mcp").toString()))) {
      assertThat(run.process().waitFor(60, TimeUnit.SECONDS)).isTrue();

      String report = Files.readString(run.log());
      for (String scenario : SCENARIOS) {
        assertThat(report).containsPattern(" " + scenario + ": [1-9] passed, 0 failed");
      }
    }
  }
}
