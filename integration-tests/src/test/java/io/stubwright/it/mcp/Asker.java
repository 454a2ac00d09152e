package io.stubwright.it.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A client of an MCP endpoint, with no transport. JSON is given to it with single quotes. */
public record Asker(RpcEndpoint endpoint, boolean isModern, RpcHeaders headers) {
  static final String META =
      "{'io.modelcontextprotocol/protocolVersion':'2026-07-28',"
          + "'io.modelcontextprotocol/clientCapabilities':{}}";

  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  public static Asker of(RpcEndpoint endpoint, boolean isModern) {
    return new Asker(endpoint, isModern, RpcHeaders.empty());
  }

  static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  public static Schema validator(JsonNode schema) {
    return SCHEMAS.getSchema(schema);
  }

  Asker with(String header, String value) {
    return new Asker(endpoint, isModern, headers.plus(header, value));
  }

  Asker as(String token) {
    return with("Authorization", "Bearer " + token);
  }

  /** The whole response; a missing node if there is none. */
  JsonNode send(String message) {
    return send(message.replace('\'', '"').getBytes(UTF_8));
  }

  private JsonNode send(byte[] message) {
    CompletableFuture<byte[]> response = new CompletableFuture<>();
    RpcExchange.Responder responder =
        new RpcExchange.Responder() {
          @Override
          public boolean acceptsItems() {
            return true;
          }

          @Override
          public void item(byte[] item, RpcHeaders unused) {
            response.completeExceptionally(new AssertionError(new String(item, UTF_8)));
          }

          @Override
          public void reply(byte[] reply, RpcHeaders unused, boolean failed) {
            response.complete(reply);
          }
        };
    endpoint.exchange(RpcRemote.of(headers), responder).run(message);
    return JSON.readTree(response.orTimeout(30, TimeUnit.SECONDS).join());
  }

  JsonNode ask(String method, String params) {
    return ask(method, (ObjectNode) json(params));
  }

  private JsonNode ask(String method, ObjectNode params) {
    if (isModern) {
      params.withObjectProperty("_meta").setAll((ObjectNode) json(META));
    }
    ObjectNode request = JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1);
    return send(JSON.writeValueAsBytes(request.put("method", method).set("params", params)));
  }

  JsonNode call(String tool, String arguments) {
    return call(tool, json(arguments));
  }

  /** The whole response. */
  public JsonNode call(String tool, JsonNode arguments) {
    return ask("tools/call", JSON.createObjectNode().put("name", tool).set("arguments", arguments));
  }

  /** The text of a result that says that the tool has failed. */
  String failure(String tool, String arguments) {
    JsonNode response = call(tool, arguments);
    assertThat(response.at("/result/isError").asBoolean(false)).as("%s", response).isTrue();
    assertThat(response.path("result").has("structuredContent")).isFalse();
    return response.at("/result/content/0/text").asString();
  }

  public List<JsonNode> tools() {
    return ask("tools/list", "{}").requiredAt("/result/tools").valueStream().toList();
  }

  List<String> toolNames() {
    return tools().stream().map(tool -> tool.path("name").asString()).toList();
  }

  JsonNode tool(String name) {
    return tools().get(toolNames().indexOf(name));
  }
}
