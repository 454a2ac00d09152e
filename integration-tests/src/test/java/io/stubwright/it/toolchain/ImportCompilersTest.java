package io.stubwright.it.toolchain;

import static io.stubwright.it.toolchain.Build.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImportCompilersTest {
  private static final Path RESOURCES = Path.of("src/test/resources").toAbsolutePath();

  private static Map<String, String> expected;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    expected =
        new Build(folder, fixture("imported"))
            .options("-Astubwright.documents=" + RESOURCES)
            .with(Compiler.CURRENT)
            .output();
  }

  static Compiler[] others() {
    Compiler javac = Runtime.version().feature() == 17 ? Compiler.JAVAC_25 : Compiler.JAVAC_17;
    return new Compiler[] {javac, Compiler.ECJ};
  }

  @ParameterizedTest
  @MethodSource("others")
  void everyCompilerFindsTheDocumentAndWritesTheSameBytes(Compiler compiler, @TempDir Path folder)
      throws Exception {
    Build build = new Build(folder, fixture("imported")).against(RESOURCES);
    if (compiler == Compiler.ECJ) {
      // Each class of a service that has a deprecated method suppresses that, needed or not.
      build.options("-warn:-warningToken");
    }
    build.with(compiler);

    assertThat(build.output()).containsKey("books/LibraryClient.java").isEqualTo(expected);
    assertThat(build.run("books.Main")).isEqualTo("Book[id=1, title=Book 0xff]");
  }
}
