package io.stubwright.processor.imports.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.processor.read.text.JsonText;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportedDocumentTest {
  private static final String DOCUMENT =
      """
      {'openrpc': '1.3.2',
       'methods': [{'name': 'a/b', 'params': [{'name': 'id', 'schema': {'type': 'string'}}]}],
       'components': {'schemas': {
         'Map<K, V>': {}, '100%': {}, 'a/b~c+d': {},
         'Anchored': {'$anchor': 'here'}, 'Old': {'$id': '#there'},
         'Known': {'$id': 'https://example.invalid/known.json', '$defs': {'Part': {}}},
         'Pasted': {'definitions': {'Inner': {}}, 'items': {'$ref': 'REFERENCE'}}}}}
      """;

  private final Map<String, byte[]> files = new HashMap<>();
  private final List<String> opened = new ArrayList<>();

  private void save(String path, String text) {
    files.put(path, text.replace('\'', '"').getBytes(UTF_8));
  }

  private ImportedDocument open(String path) {
    Folder folder =
        name -> {
          opened.add(name);
          return Optional.ofNullable(files.get(name)).map(ByteArrayInputStream::new);
        };
    return ImportedDocument.open(folder, path).orElseThrow();
  }

  private Located reference(String text) {
    save("api/main.json", DOCUMENT.replace("REFERENCE", text));
    save("api/side.json", "{'X': {'$ref': '#/Y'}, 'Y': {}}");
    save("common/far away.json", "{'Z': {'$ref': '../api/main.json#/components/schemas/Old'}}");
    return open("api/main.json").at("Pasted/items");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#/methods/0/params/0/schema'                  | main.json#/methods/0/params/0/schema
          '#/components/schemas/Map<K, V>'               | main.json#/components/schemas/Map<K, V>
          '#/components/schemas/Map%3CK,%20V%3E'         | main.json#/components/schemas/Map<K, V>
          '#/components/schemas/100%'                    | main.json#/components/schemas/100%
          '#/components/schemas/a~1b~0c+d'               | main.json#/components/schemas/a~1b~0c+d
          '#components/schemas/Old'                      | main.json#/components/schemas/Old
          '#here'                                        | main.json#/components/schemas/Anchored
          '#there'                                       | main.json#/components/schemas/Old
          '#'                                            | main.json#/components/schemas/Pasted
          '#/definitions/Inner'                          | main.json#/components/schemas/Pasted/definitions/Inner
          https://example.invalid/known.json#/$defs/Part | main.json#/components/schemas/Known/$defs/Part
          side.json                                      | side.json
          ./side.json#/X                                 | side.json#/Y
          ./api/side.json#/Y                             | side.json#/Y
          https://example.invalid/v1/side.json#/Y        | side.json#/Y
          ../common/far%20away.json#/Z                   | main.json#/components/schemas/Old
          """)
  void aReferenceLeadsTo(String text, String place) {
    assertThat(reference(text).resolved()).hasToString("api/" + place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#/components/schemas/Gone'         | which does not exist
          '#/methods/7'                       | which does not exist
          side.json#/Gone                     | which does not exist
          gone.json                           | there is no such file; save gone.json beside
          https://example.invalid/remote.json | nothing is fetched from the network
          //example.invalid/remote.json       | nothing is fetched from the network
          ../../outside.json                  | outside the documents
          %2E%2E/%2E%2E/outside.json          | outside the documents
          /outside.json                       | outside the documents
          '#/components/schemas/Pasted/items' | refers only to itself
          """)
  void aReferenceIsRefused(String text, String why) {
    assertThatThrownBy(reference(text)::resolved)
        .isInstanceOf(InvalidDocument.class)
        .hasMessageStartingWith("api/main.json#/components/schemas/Pasted/items ")
        .hasMessageContaining(why);
    assertThat(opened).allMatch(path -> path.matches("api/\\w+\\.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aSavedReplyInAnyEncodingIsItsDocument(String charset) {
    String document = "{\"z\": \"é€\",\r\n \"a\": 340282366920938463463374607431768211455}";
    String reply = "\uFEFF{\"jsonrpc\": \"2.0\", \"id\": 1,\r\n \"result\": " + document + "}\r\n";
    files.put("a.json", reply.getBytes(Charset.forName(charset)));

    Located root = open("/a.json").root();

    assertThat(root.members().keySet()).containsExactly("z", "a");
    assertThat(root.text("z")).isEqualTo("é€");
    assertThat(root.get("a").json().bigIntegerValue())
        .isEqualTo(BigInteger.TWO.pow(128).subtract(BigInteger.ONE));
  }

  @Test
  void nestingHasALimit() {
    save("deep.json", "[".repeat(200) + "]".repeat(200));
    save("deeper.json", "[".repeat(201) + "]".repeat(201));

    assertThat(open("deep.json").root().elements()).hasSize(1);
    assertThatThrownBy(() -> open("deeper.json"))
        .hasMessageContainingAll("deeper.json", "nesting", "200");
  }

  @Test
  void allFilesTogetherHaveALimit() {
    String padding = " ".repeat(16 << 20);
    save("a.json", "{'$ref': 'b.json'}" + padding);
    save("b.json", "{}" + padding);

    assertThatThrownBy(open("a.json").root()::target).hasMessageContainingAll("b.json", "32 MiB");
  }

  @Test
  void aPatchReplacesAddsAndRemoves() {
    save("a.json", DOCUMENT);
    ImportedDocument document = open("a.json");

    document.patch("/methods/a~1b/params/id/schema", JsonText.object());
    document.patch("#/methods/0/params/-", JsonText.object().put("name", "more"));
    document.patch("/methods/0/params/more/name", null);
    document.patch("Old/title", JsonText.string("Older"));

    assertThat(document.at("/methods/0/params").json())
        .hasToString("[{\"name\":\"id\",\"schema\":{}},{}]");
    assertThat(document.at("/components/schemas/Old").text("title")).isEqualTo("Older");
    assertThatThrownBy(() -> document.patch("/methods/other/result", JsonText.object()))
        .hasMessageStartingWith("a.json#/methods/other does not exist");
  }
}
