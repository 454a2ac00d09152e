package io.stubwright.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The Spring page quotes two projects that the build compiles and runs outside the reactor, which
 * keeps Spring off the class path of these tests.
 */
class SpringPageTest {
  static final Path PAGE = Page.ROOT.resolve("docs/spring.md");
  private static final Path EXAMPLE = Page.ROOT.resolve("examples/spring-boot");

  @Test
  void everyJavaSnippetIsFromAProjectThatRuns() throws IOException {
    String sources = sources(EXAMPLE) + sources(Path.of("src/it/spring-boot"));

    assertThat(Page.read(PAGE).blocks("java"))
        .isNotEmpty()
        .flatMap(SpringPageTest::importsAndCode)
        .allSatisfy(piece -> assertThat(sources).containsIgnoringWhitespaces(piece));
  }

  @Test
  void thePomAndThePropertiesAreTheExamples() throws IOException {
    Page page = Page.read(PAGE);

    assertThat(page.blocks("xml")).containsExactly(Files.readString(EXAMPLE.resolve("pom.xml")));
    assertThat(page.blocks("properties"))
        .startsWith(Files.readString(EXAMPLE.resolve("src/main/resources/application.properties")));
  }

  /** An excerpt shows only some imports of its file, and leaves out what follows them there. */
  private static List<String> importsAndCode(String snippet) {
    return snippet.startsWith("import ")
        ? List.of(snippet.split("(?m)(?<=^import .{1,200};$)", -1))
        : List.of(snippet);
  }

  private static String sources(Path project) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(project.resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }
}
