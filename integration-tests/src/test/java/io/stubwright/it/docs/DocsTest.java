package io.stubwright.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  private static final String PAGES = "io.stubwright.it.docs.Page#files";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyJavaSnippetCompiles(Path file) throws IOException {
    // That page's snippets are compiled with Spring, in projects of their own.
    if (!file.equals(SpringPageTest.PAGE)) {
      assertThat(new Snippets(folder).errors(Page.read(file).blocks("java"))).isEmpty();
    }
  }

  @Test
  void aWrongSnippetDoesNot() throws IOException {
    assertThat(new Snippets(folder).errors(List.of("endpoint.noSuchMethod();")))
        .singleElement()
        .asString()
        .contains("noSuchMethod");
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyLinkLeadsSomewhere(Path file) throws IOException {
    for (String link : Page.read(file).find("\\]\\((?!https?:)([^)]+)\\)")) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);

      assertThat(target).exists();
      if (parts.length == 2) {
        assertThat(Page.read(target).find("(?m)^#+ (.*)"))
            .map(
                title ->
                    title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
            .contains(parts[1]);
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(Page.ROOT.resolve("README.md"));

    assertThat(Page.files().stream().skip(1))
        .allSatisfy(file -> assertThat(readme).contains("(docs/" + file.getFileName() + ")"));
  }

  /** The build runs that project, outside the reactor. */
  @Test
  void theReadmesFirstServiceIsTheConsumerProject() throws IOException {
    Page readme = Page.read(Page.ROOT.resolve("README.md"));
    Path project = Path.of("src/it/first-service");

    assertThat(Files.readString(project.resolve("pom.xml"))).contains(readme.blocks("xml").get(0));
    assertThat(readme.blocks("java"))
        .startsWith(
            Files.readString(project.resolve("src/main/java/hello/Greeter.java")),
            Files.readString(project.resolve("src/main/java/hello/Main.java")));
  }

  @Test
  void theKotlinPageShowsThePomThatIsBuilt() throws IOException {
    Page page = Page.read(Page.ROOT.resolve("docs/kotlin.md"));

    assertThat(Files.readString(Path.of("src/it/kotlin/pom.xml")))
        .contains(page.blocks("xml").get(0));
  }
}
