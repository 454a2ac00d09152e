package io.stubwright.it.types;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Validators for OpenRPC documents, and for values by what those documents say. */
public final class OpenRpcSchemas {
  private static final SchemaRegistry DRAFT_7 =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_7,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private OpenRpcSchemas() {}

  /**
   * The official meta-schema, with the one that it refers to put inside so that none is fetched.
   */
  public static Schema metaSchema() {
    String inside = "\"$ref\":\"#/definitions/jsonSchema";
    ObjectNode openRpc =
        anonymous(
            resource("open-rpc.json")
                .replace("\"$ref\":\"https://meta.json-schema.tools/#", inside)
                .replace("\"$ref\":\"https://meta.json-schema.tools", inside));
    openRpc
        .withObjectProperty("definitions")
        .set("jsonSchema", anonymous(resource("json-schema.json").replace("\"$ref\":\"#", inside)));
    return DRAFT_7.getSchema(openRpc);
  }

  /** The schema at {@code pointer} in a method of the document, such as {@code /result/schema}. */
  public static Schema of(JsonNode document, String method, String pointer) {
    JsonNode found =
        document
            .get("methods")
            .valueStream()
            .filter(m -> m.get("name").asString().equals(method))
            .findFirst()
            .orElseThrow();
    ObjectNode root =
        JsonMapper.shared().createObjectNode().set("components", document.get("components"));
    root.putArray("allOf").add(found.requiredAt(pointer));
    return DRAFT_7.getSchema(root);
  }

  private static ObjectNode anonymous(String schema) {
    return ((ObjectNode) JsonMapper.shared().readTree(schema)).without("$id").without("$schema");
  }

  private static String resource(String name) {
    try (InputStream in =
        OpenRpcSchemas.class.getResourceAsStream("/openrpc-meta-schema/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
