package io.stubwright.it.imports;

import static io.stubwright.it.imports.Imports.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends values through the types of each schema in {@code schemas.txt}, which says how to read it.
 */
class ImportedSchemasTest {
  private static final Pattern HEAD = Pattern.compile("# (.+?) (\\{.*|true)");

  private record Case(String name, List<String> checks) {}

  private static final List<Case> CASES = new ArrayList<>();

  private static Imports imports;
  private static RpcEndpoint peer;
  private static RpcEndpoint relay;
  private static Object client;

  /** What the peer answers next, and what it was last sent. */
  private static volatile JsonNode answer;

  private static volatile JsonNode received;

  @BeforeAll
  static void importAll(@TempDir Path folder) throws Exception {
    imports = new Imports(folder, Map.of("schemas", document()));
    peer =
        RpcEndpoint.builder()
            .unknownMethods(
                (method, params) -> {
                  received = params.path(0);
                  return CompletableFuture.completedFuture(answer);
                })
            .build();
    relay =
        RpcEndpoint.builder()
            .add(imports.relay("schemas.Api", RpcTransport.inProcess(peer)))
            .build();
    client = imports.client("schemas.Api", RpcTransport.inProcess(peer));
  }

  @AfterAll
  static void close() throws IOException {
    imports.close();
  }

  private static JsonNode document() throws IOException {
    ObjectNode document = JSON.createObjectNode().put("openrpc", "1.3.2");
    document.putObject("info").put("title", "Schemas").put("version", "1");
    ObjectNode components = document.putObject("components").putObject("schemas");
    List<String> lines =
        new ArrayList<>(Files.readAllLines(Path.of("src/test/resources/imports/schemas.txt")));
    lines.addAll(wideRecord());
    lines.addAll(beyondTheJvm());
    for (String line : lines) {
      String text = line.replace("\"#", "\"#/components/schemas/");
      Matcher head = HEAD.matcher(text);
      if (head.matches()) {
        CASES.add(new Case(head.group(1), new ArrayList<>()));
        String methods =
            """
            [{"name": "%1$s", "params": [{"name": "value", "required": true, "schema": %2$s}],
              "result": {"name": "result", "schema": %2$s}},
             {"name": "get %1$s", "params": [], "result": {"name": "result", "schema": %2$s}}]
            """
                .formatted(head.group(1), head.group(2));
        JSON.readTree(methods).forEach(document.withArrayProperty("methods")::add);
      } else if (text.startsWith("def ")) {
        components.set(text.split(" ", 3)[1], JSON.readTree(text.split(" ", 3)[2]));
      } else if (!text.isEmpty() && !text.startsWith("//")) {
        CASES.get(CASES.size() - 1).checks().add(text);
      }
    }
    return document;
  }

  /** Its 130 longs take more room than a constructor has. */
  private static List<String> wideRecord() {
    String members = each("\"m%d\":{\"type\":\"integer\"}");
    String schema =
        """
        {"required":["text","none",%s],"additionalProperties":{"type":"string"},"properties":{%s,\
        "text":{"type":"string"},"none":{"type":["string","null"]},"extra":{"type":"string"}}}"""
            .formatted(each("\"m%d\""), members);
    String longs = each("\"m%1$d\":%1$d");
    return List.of(
        "# wide record " + schema,
        "= {" + longs + ",\"text\":\"a\",\"none\":null,\"more\":\"b\"}",
        "! {" + longs + ",\"text\":null,\"none\":null}",
        "! {\"text\":\"a\",\"none\":null}");
  }

  /** Schemas whose plain translation would pass a limit on methods or on names of files. */
  private static List<String> beyondTheJvm() {
    String deep = "{\"type\":\"integer\"}";
    for (int i = 0; i < 8; i++) {
      deep =
          """
          {"oneOf":[{"type":"string"},{"title":"A rather long title number %d",\
          "properties":{"member_with_a_rather_long_name":%s}}]}"""
              .formatted(i, deep);
    }
    return List.of(
        "# deep unions " + deep,
        "= {\"member_with_a_rather_long_name\":\"a\"}",
        "# huge object {\"properties\":{" + each(601, "\"m%d\":true") + "}}",
        "is JsonNode",
        "# many overlapping arms {\"oneOf\":[" + each("{\"properties\":{\"m%d\":true}}") + "]}",
        "is JsonNode");
  }

  private static String each(String format) {
    return each(130, format);
  }

  private static String each(int count, String format) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(","));
  }

  @TestFactory
  Stream<DynamicTest> eachSchema() {
    return CASES.stream()
        .flatMap(
            one ->
                one.checks().stream()
                    .map(
                        check ->
                            dynamicTest(
                                one.name()
                                    + ": "
                                    + check.substring(0, Math.min(60, check.length())),
                                () -> run(one.name(), check))));
  }

  private static void run(String method, String check) throws Exception {
    String rest = check.split(" ", 2)[1];
    switch (check.split(" ", 2)[0]) {
      case "is" ->
          assertThat(java(method).getGenericReturnType().getTypeName().replaceAll("\\w+\\.", ""))
              .isEqualTo(rest);
      case "=" -> passes(method, rest, rest);
      case "~" -> passes(method, rest.split(" -> ", 2)[0], rest.split(" -> ", 2)[1]);
      case "!" -> isRefused(method, rest);
      case "as" -> {
        String value = rest.split(" ", 2)[1];
        passes(method, value, value);
        assertThat(read(method, value).getClass().getSimpleName()).isEqualTo(rest.split(" ", 2)[0]);
      }
      case ">" -> {
        isRefused(method, rest);
        java(method).invoke(client, read(method, rest));
        assertSame(received, rest);
      }
      default -> throw new IllegalArgumentException(check);
    }
  }

  private static void passes(String method, String sent, String expected) throws Exception {
    JsonNode reply = call(method, sent);

    assertThat(reply.has("result")).withFailMessage("%s", reply).isTrue();
    assertSame(reply.get("result"), expected);
    assertSame(received, expected);
  }

  private static void isRefused(String method, String sent) throws Exception {
    assertThat(call(method, sent).at("/error/code").asInt(0)).isEqualTo(-32602);
  }

  private static void assertSame(JsonNode actual, String expected) {
    assertThat(JSON.readTree(actual.toString())).isEqualTo(JSON.readTree(expected));
  }

  private static JsonNode call(String method, String value) throws Exception {
    answer = JSON.readTree(value);
    ObjectNode request = JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1);
    request.put("method", method).putArray("params").add(answer);
    return JSON.readTree(relay.handle(JSON.writeValueAsBytes(request)).get());
  }

  private static Object read(String method, String value) throws Exception {
    answer = JSON.readTree(value);
    return java("get " + method).invoke(client);
  }

  private static Method java(String method) {
    return Stream.of(client.getClass().getDeclaredMethods())
        .filter(one -> one.getName().matches("(?i)" + method.replace(" ", "") + "(Value)?"))
        .findFirst()
        .orElseThrow();
  }
}
