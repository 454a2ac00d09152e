package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.JavaFileObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows each change of the output in review. {@code -Dgolden.rewrite} accepts the changes. */
class GoldenTest {
  private static final Compilation ACCOUNTS =
      Sources.strict().compile(JavaFileObjects.forResource("golden/Accounts.java"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AccountsClient.java",
        "AccountsCodecs.java",
        "AccountsDispatcher.java",
        "AccountsErrors.java",
        "AccountsMethods.java",
        "AccountsOpenRpc.java",
        "openrpc.json"
      })
  void matches(String name) throws IOException {
    JavaFileObject generated =
        ACCOUNTS.generatedFiles().stream()
            .filter(f -> f.getName().endsWith("/" + name))
            .findFirst()
            .orElseThrow();
    Path golden = Path.of("src/test/resources/golden/expected", name);
    if (Boolean.getBoolean("golden.rewrite")) {
      Files.writeString(golden, Sources.text(generated), UTF_8);
    }

    assertThat(Sources.text(generated)).isEqualTo(Files.readString(golden, UTF_8));
  }
}
