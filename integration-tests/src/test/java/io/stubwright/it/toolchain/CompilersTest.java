package io.stubwright.it.toolchain;

import static io.stubwright.it.toolchain.Build.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.it.types.OpenRpcSchemas;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

/** One project, built by each compiler and cut into jars in each way, has one contract. */
class CompilersTest {
  private static final String RAN =
      "Größe 0xff [null] [Code[value=31], Name[value=low], Bin[number=2]] 6001 {\"order.lines[0].qty\":[\"must be at least 1\"]}";

  @TempDir static Path shared;
  private static Build fromSource;
  private static Path modelsJar;
  private static Path apiJar;

  @TempDir Path folder;

  @BeforeAll
  static void build() throws Exception {
    fromSource =
        new Build(shared.resolve("all"), fixture("models"), fixture("api"), fixture("app"))
            .with(Compiler.CURRENT);
    // With debug information, as Maven and Gradle compile, and without -parameters.
    modelsJar =
        new Build(shared.resolve("models"), fixture("models"))
            .options("-g", "-proc:none")
            .with(Compiler.CURRENT)
            .jar();
    apiJar =
        new Build(shared.resolve("api"), fixture("api"))
            .against(modelsJar)
            .with(Compiler.CURRENT)
            .jar();
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC_17", "JAVAC_25", "ECJ"})
  void everyBuildWritesTheSameBytes(Compiler compiler) throws Exception {
    Build build =
        new Build(folder, fixture("app"), fixture("api"), fixture("models")).with(compiler);

    assertThat(build.output()).containsKey("api/ShopClient.java").isEqualTo(fromSource.output());
    assertThat(build.run("app.Main")).isEqualTo(RAN);
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC_17", "JAVAC_25", "ECJ"})
  void modelsFromAJarGiveTheSameContract(Compiler compiler) throws Exception {
    Build build =
        new Build(folder, fixture("api"), fixture("app")).against(modelsJar).with(compiler);

    assertThat(build.document("api.Shop")).isEqualTo(fromSource.document("api.Shop"));
    assertThat(build.run("app.Main")).isEqualTo(RAN);
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC_17", "JAVAC_25", "ECJ"})
  void anInterfaceFromAJarKeepsItsNamesAndJavadoc(Compiler compiler) throws Exception {
    Build build = new Build(folder, fixture("app")).against(modelsJar, apiJar).with(compiler);

    for (String name : new String[] {"app.Main", "app.Main.Outlet"}) {
      assertThat(build.document(name))
          .contains("Costs $5", "\"order\"")
          .isEqualTo(fromSource.document(name));
    }
  }

  @Test
  void aNamedModuleNeedsNoOpensAndKeepsTheContractOfItsModels() throws Exception {
    Build build =
        new Build(folder, fixture("api"), fixture("app"), fixture("module"))
            .against(modelsJar)
            .asModule()
            .options("-Xlint:-requires-automatic,-exports")
            .with(Compiler.CURRENT);

    assertThat(build.document("api.Shop")).isEqualTo(fromSource.document("api.Shop"));
    assertThat(
            Compiler.run(
                Compiler.java(
                    "-Dfile.encoding=UTF-8",
                    "-Dstdout.encoding=UTF-8",
                    "-p",
                    Build.joined(build.path()),
                    "-m",
                    "shop/app.Main")))
        .endsWith(RAN);
  }

  @Test
  void theDocumentsAreValid() throws Exception {
    for (Map.Entry<String, String> file : fromSource.output().entrySet()) {
      if (file.getKey().endsWith("openrpc.json")) {
        assertThat(
                OpenRpcSchemas.metaSchema().validate(JsonMapper.shared().readTree(file.getValue())))
            .isEmpty();
      }
    }
    assertThat(fromSource.document("api.Shop")).contains("Costs $5, \\\"€4\\\" or `a\\\\b`.");
  }
}
