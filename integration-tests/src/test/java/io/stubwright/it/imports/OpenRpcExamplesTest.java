package io.stubwright.it.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The documents of npm's {@code @open-rpc/examples}. */
class OpenRpcExamplesTest {
  private static final Path FOLDER =
      Path.of("src/test/node/node_modules/@open-rpc/examples/build/service-descriptions");
  private static final Map<String, JsonNode> DOCUMENTS = new TreeMap<>();

  private static Imports imports;

  @BeforeAll
  static void importAll(@TempDir Path folder) throws IOException {
    assumeTrue(
        Files.isDirectory(FOLDER) || "true".equals(System.getenv("CI")),
        "The examples are missing: run npm ci in integration-tests/src/test/node");
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".json")).toList()) {
        String name = file.getFileName().toString().replace("-openrpc.json", "");
        DOCUMENTS.put(name.replace('-', '_'), Imports.JSON.readTree(file));
      }
    }
    imports = new Imports(folder, DOCUMENTS);
  }

  @AfterAll
  static void close() throws IOException {
    if (imports != null) {
      imports.close();
    }
  }

  @Test
  void eachCompilesWithAllItsMethods() {
    assertThat(DOCUMENTS)
        .hasSize(6)
        .allSatisfy(
            (name, document) ->
                assertThat(names(imports.document(name + ".Api")))
                    .containsExactly(names(document).toArray(String[]::new)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simple_math             | addition  | [2, 2]       | 4
          petstore                | list_pets | [1]          | [{"id": 7, "name": "fluffy", "tag": "poodle"}]
          params_by_name_petstore | list_pets | {"limit": 1} | [{"id": 7, "name": "fluffy", "tag": "poodle"}]
          """)
  void aCallPassesUnchangedThroughTheDispatcherAndTheClient(
      String name, String method, String params, String result) throws Exception {
    RpcEndpoint server =
        RpcEndpoint.builder()
            .unknownMethods(
                (called, arguments) -> {
                  assertThat(called + arguments).isEqualTo(method + Imports.JSON.readTree(params));
                  return CompletableFuture.completedFuture(Imports.JSON.readTree(result));
                })
            .build();
    RpcEndpoint relay =
        RpcEndpoint.builder()
            .add(imports.relay(name + ".Api", RpcTransport.inProcess(server)))
            .build();

    assertThat(RpcTransport.inProcess(relay).call(method, Imports.JSON.readTree(params)).join())
        .hasToString(Imports.JSON.readTree(result).toString());
  }

  private static Stream<String> names(JsonNode document) {
    return document.get("methods").valueStream().map(method -> method.get("name").asString());
  }
}
