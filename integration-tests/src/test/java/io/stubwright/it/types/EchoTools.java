package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import io.stubwright.RpcEndpoint;
import io.stubwright.it.mcp.Asker;
import io.stubwright.mcp.RpcMcp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The methods of an {@link Echo} as MCP tools, in a legacy and in the modern revision. */
final class EchoTools {
  private record Revision(Asker asker, Map<String, JsonNode> tools) {}

  private final Echo echo;
  private final List<Revision> revisions;
  private final Map<JsonNode, Schema> validators = new HashMap<>();

  EchoTools(Echo echo) {
    this.echo = echo;
    RpcEndpoint mcp = RpcMcp.builder(echo.endpoint).tools("*").build();
    revisions = List.of(list(Asker.of(mcp, false)), list(Asker.of(mcp, true)));
  }

  private static Revision list(Asker asker) {
    Map<String, JsonNode> tools = new HashMap<>();
    asker.tools().forEach(tool -> tools.put(tool.path("name").asString(), tool));
    return new Revision(asker, tools);
  }

  /** The tool takes what its method takes, and its schemas are true of what goes in and out. */
  synchronized void checkSchemas(String name, JsonNode value) {
    JsonNode arguments = Echo.JSON.createObjectNode().set("value", value);
    for (Revision revision : revisions) {
      JsonNode tool = revision.tools().get(name);
      JsonNode result = revision.asker().call(name, arguments).required("result");

      assertThat(validator(tool.path("inputSchema")).validate(arguments)).as("%s", value).isEmpty();
      if (result.path("isError").asBoolean()) {
        // Jackson cannot read all that it writes.
        assertThat(echo.send(name, arguments.toString()).has("error")).as("%s", result).isTrue();
        continue;
      }
      JsonNode structured = result.required("structuredContent");
      assertThat(validator(tool.path("outputSchema")).validate(structured))
          .as("%s", result)
          .isEmpty();
      if (!revision.asker().isModern()) {
        assertThat(tool.at("/outputSchema/type").asString()).isEqualTo("object");
      }
    }
  }

  private Schema validator(JsonNode schema) {
    return validators.computeIfAbsent(schema, Asker::validator);
  }
}
