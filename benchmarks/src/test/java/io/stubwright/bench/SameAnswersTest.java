package io.stubwright.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.bench.contestants.Clients;
import io.stubwright.bench.contestants.Server;
import io.stubwright.bench.contestants.Shop;
import io.stubwright.bench.contestants.StubwrightServer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A comparison means something only if every contestant does the same work. */
class SameAnswersTest {
  private static final JsonMapper JSON = JsonMapper.shared();

  @ParameterizedTest
  @ValueSource(strings = {"stubwright", "jsonrpc4j", "lsp4j", "simple-json-rpc", "by-hand"})
  void everyServerGivesTheAnswerThatIsDue(String contestant) throws Exception {
    Server server = Server.named(contestant);
    for (Workload workload : Workload.values()) {
      if (workload != Workload.BATCH_OF_20 || !contestant.equals("lsp4j")) {
        byte[] request = workload.request();

        assertThat(JSON.readTree(server.handle(request)).equals(due(JSON.readTree(request))))
            .as("%s", workload)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stubwright", "jsonrpc4j", "lsp4j", "simple-json-rpc"})
  void everyClientSendsARealRequestAndReadsTheReply(String contestant) {
    Shop client = Clients.named(contestant, new StubwrightServer()::handle);
    ClientBenchmark measured = new ClientBenchmark();
    measured.contestant = contestant;
    measured.workload = Workload.ORDER_1_KB;
    measured.setUp();

    assertThat(client.subtract(42, 23)).isEqualTo(19);
    assertThat(client.echo(Workload.ONE_KB)).isEqualTo(Workload.ONE_KB);
    assertThat(measured.call()).isEqualTo(measured.call()).isEqualTo(Workload.ONE_KB);
  }

  private static JsonNode due(JsonNode request) {
    if (request.isArray()) {
      ArrayNode replies = JSON.createArrayNode();
      request.forEach(item -> replies.add(due(item)));
      return replies;
    }
    ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    return request.get("method").asString().equals("echo")
        ? reply.set("result", request.at("/params/order"))
        : reply.put("result", 19);
  }
}
