package io.stubwright.it.imports;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.processor.compat.DocumentFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The document of every service in this module, imported and written again. */
class OwnDocumentsTest {
  private static final Path WRITTEN = Path.of("target/test-classes/META-INF/openrpc");
  private static final Map<String, String> DOCUMENTS = new TreeMap<>();

  /** What a method says that the compatibility check leaves aside, or compares only in part. */
  private static final List<String> KEPT =
      List.of(
          "name",
          "kind",
          "deprecated",
          "paramStructure",
          "x-positions",
          "x-requires",
          "x-rate-limit",
          "x-read-only");

  private static Imports imports;

  @BeforeAll
  static void importAll(@TempDir Path folder) throws IOException {
    try (Stream<Path> services = Files.list(WRITTEN)) {
      for (Path service : services.toList()) {
        DOCUMENTS.put(
            service.getFileName().toString().replace("io.stubwright.it.", "").replace('.', '_'),
            service.getFileName() + "/openrpc.json");
      }
    }
    imports =
        new Imports(folder, DOCUMENTS, List.of("-proc:only", "-Astubwright.documents=" + WRITTEN));
  }

  @AfterAll
  static void close() throws IOException {
    if (imports != null) {
      imports.close();
    }
  }

  static Set<String> names() {
    return DOCUMENTS.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void comesBackWhole(String name) throws Exception {
    Path file = WRITTEN.resolve(DOCUMENTS.get(name));
    JsonNode imported = imports.document(name + ".Api");

    assertThat(Imports.breaks(DocumentFiles.readAll(file.toString()).get(0), imported)).isEmpty();
    assertThat(kept(imported)).isEqualTo(kept(Imports.JSON.readTree(file)));
  }

  private static List<ObjectNode> kept(JsonNode document) {
    return document
        .get("methods")
        .valueStream()
        .flatMap(m -> Stream.concat(Stream.of(m), m.path("x-subscriptions").valueStream()))
        .map(method -> ((ObjectNode) method.deepCopy()).retain(KEPT))
        .toList();
  }
}
