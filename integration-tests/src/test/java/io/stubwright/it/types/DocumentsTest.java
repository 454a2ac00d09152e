package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import io.stubwright.RpcApi;
import io.stubwright.it.subscription.Chain;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RpcApi(
    title = "All",
    version = "1.0.0",
    services = {Desk.class, Shapes.class, JacksonModels.class})
class DocumentsTest {
  private static final Schema META_SCHEMA = OpenRpcSchemas.metaSchema();

  private static JsonNode document(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream(
            "/META-INF/openrpc/" + type.getCanonicalName() + "/openrpc.json")) {
      return Echo.JSON.readTree(in);
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Desk.class,
        Shapes.class,
        JacksonModels.class,
        ValidationTest.Checked.class,
        Chain.class,
        DocumentsTest.class
      })
  void isValidOpenRpcWhoseReferencesAllResolve(Class<?> type) throws IOException {
    JsonNode document = document(type);

    assertThat(META_SCHEMA.validate(document)).isEmpty();
    assertThat(document.findValuesAsString("$ref"))
        .isNotEmpty()
        .allMatch(ref -> document.at(ref.substring(1)).isObject());
    assertThat(document.at("/components/schemas").propertyNames())
        .allMatch(key -> key.matches("[\\w.-]+"));
  }

  @Test
  void theMetaSchemaReachesIntoSchemas() throws IOException {
    JsonNode document = document(Desk.class);
    ((ObjectNode) document.at("/methods/0/params/0/schema")).put("type", "whole");

    assertThat(META_SCHEMA.validate(document)).isNotEmpty();
  }

  @Test
  void theDispatcherServesTheDocumentThatIsShipped() throws IOException {
    JsonNode shipped = document(Shapes.class);
    ((ObjectNode) shipped.get("x-stubwright")).remove("source");

    assertThat(
            Echo.JSON.readTree(
                new Echo(Shapes.class, ShapesDispatcher::new).endpoint.openRpc().toString()))
        .isEqualTo(shipped);
  }
}
