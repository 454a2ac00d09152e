package io.stubwright.processor.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check on two files. */
class CompatibilityCheckTest {
  private static final String RELEASED = "src/test/resources/compat/format-1.json";

  private record Run(int status, String output) {}

  @TempDir Path folder;

  @Test
  void theJvmEndsWithTheVerdict() throws Exception {
    Path changed = write(released().replace("account.touch", "account.poke"), UTF_8);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                CompatibilityCheck.class.getName(),
                RELEASED,
                changed.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("account.touch was removed or renamed", "--accept account.touch");
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(run("--accept", "account.touch", RELEASED, changed.toString()).status()).isZero();
  }

  @Test
  void wrongArgumentsAreNoVerdict() {
    assertThat(run(RELEASED).status()).isEqualTo(2);
    assertThat(run(RELEASED, "--acept").output()).startsWith("Usage:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsWhatEditorsAndShellsSave(String encoding) throws IOException {
    String text = released().replace("account.touch", "account.café");
    String current = write(text, UTF_8).toString();

    for (String saved : List.of(text, "\uFEFF" + text.replace("\n", "\r\n"))) {
      String baseline = write(saved, Charset.forName(encoding)).toString();
      assertThat(run(baseline, current).status()).isZero();
      assertThat(run(baseline, RELEASED).output()).contains("account.café was removed");
    }
  }

  @Test
  void readsWholeNumbersWithAPoint() throws IOException {
    Path rewritten = write(released().replaceAll("(?m)(: -?\\d+)(,?)$", "$1.0$2"), UTF_8);

    assertThat(run(rewritten.toString(), RELEASED).output()).startsWith("No breaking changes");
  }

  @Test
  void readsASavedReplyToDiscovery() throws IOException {
    Path reply = write("{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":" + released() + "}", UTF_8);

    assertThat(run(reply.toString(), RELEASED).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                     | is empty
          {"openrpc": "1.3.2", "methods": [                      | is not JSON at line 1
          {"openrpc": "1.3.2", "methods": []} {}                 | is not JSON
          {"openrpc": "1.3.2", "methods": [], "methods": []}     | Duplicate
          {"openrpc": "1.3.2", "methods": [], "x": {"maximum": "5"}} | maximum "5", which is no number
          {"openrpc": "1.3.2", "methods": [], "x-stubwright": {"format": null}} | which is no number
          {"openapi": "3.0.0"}                                   | is no OpenRPC document
          {"openrpc": "2.0.0", "methods": []}                    | is OpenRPC 2.0.0
          {"openrpc": "1.3.2", "methods": [{"params": []}]}      | lacks "name"
          {"openrpc": "1.3.2", "methods": [{"$ref": "#/gone"}]}  | refers to #/gone
          {"openrpc": "1.3.2", "methods": [], "x": "é"}          | is not UTF-8 at line 1
          {"openrpc": "1.3.2", "methods": [], "x-stubwright": {"format": 2}} | a newer Stubwright
          """)
  void anUnreadableFileIsNamedWithTheCause(String text, String cause) throws IOException {
    Path file = write(text, Charset.forName("windows-1252"));

    Run run = run(file.toString(), RELEASED);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.output()).startsWith(file.toString()).contains(cause);
  }

  /** What a user's codec may bring, and the processor itself never writes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"anyOf": [{"maxLength": 1, "type": "string"}, {"minLength": 5, "type": "string"}]} | {"type": "string", "minLength": 6} | 0
          {"anyOf": [{"maxLength": 1, "type": "string"}, {"minLength": 5, "type": "string"}]} | {"type": "string", "minLength": 4} | 1
          {"type": "integer", "multipleOf": 2}                     | {"type": "integer"}             | 1
          {"enum": [1, "a", null]}                                 | {"enum": ["a", 1]}              | 0
          {"enum": [1, "a"]}                                       | {"enum": [2]}                   | 1
          {}                                                       | {"type": "array"}               | 0
          {"type": "array"}                                        | true                            | 1
          {"type": "array", "items": {"type": "string"}}           | {"type": "array"}               | 1
          {"allOf": [{"$ref": "#/methods/0/result/schema"}]}       | false                           | 0
          {"type": "object", "properties": {}, "additionalProperties": false} | {"type": "object", "properties": {"a": {}}} | 1
          """)
  void judgesResultsWithAnySchema(String before, String after, int status) throws IOException {
    String document =
        """
        {"openrpc": "1.3.2", "methods": [{"name": "m", "params": [], "result": {"schema": %s}}]}""";

    Run run =
        run(
            write(document.formatted(before), UTF_8).toString(),
            write(document.formatted(after), UTF_8).toString());

    assertThat(run.status()).as(run.output()).isEqualTo(status);
  }

  private static String released() throws IOException {
    return Files.readString(Path.of(RELEASED));
  }

  private Path write(String text, Charset charset) throws IOException {
    return Files.write(Files.createTempFile(folder, "", ".json"), text.getBytes(charset));
  }

  private static Run run(String... args) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);
    return new Run(CompatibilityCheck.run(List.of(args), print, print), output.toString(UTF_8));
  }
}
