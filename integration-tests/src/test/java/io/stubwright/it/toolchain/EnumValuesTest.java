package io.stubwright.it.toolchain;

import static io.stubwright.it.toolchain.Build.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The values of a {@code JsonValue} enum are found alike in its source and in its class file. */
class EnumValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"JAVAC_17", "ECJ"})
  void fromSource(Compiler compiler) throws Exception {
    assertListed(new Build(folder, fixture("codes"), fixture("codes-api")).with(compiler));
  }

  @Test
  void fromAJar() throws Exception {
    Path jar =
        new Build(folder.resolve("codes"), fixture("codes"))
            .options("-proc:none")
            .with(Compiler.CURRENT)
            .jar();

    assertListed(
        new Build(folder.resolve("api"), fixture("codes-api")).against(jar).with(Compiler.CURRENT));
  }

  private static void assertListed(Build build) throws Exception {
    JsonNode schemas =
        JsonMapper.shared().readTree(build.document("api.Lookup")).at("/components/schemas");

    assertThat(schemas.at("/Plain/enum")).hasToString("[\"a\",\"far\"]");
    assertThat(schemas.at("/Bodies/enum")).hasToString("[\"in-use\",\"0\"]");
    assertThat(schemas.at("/Letters/enum")).hasToString("[\"a\"]");
    assertThat(schemas.get("Branching").has("enum")).isFalse();
  }
}
