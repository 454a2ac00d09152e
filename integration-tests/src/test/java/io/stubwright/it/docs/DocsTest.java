package io.stubwright.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  private static final String PAGES = "io.stubwright.it.docs.Page#files";
  private static final Path TUTORIAL = Page.ROOT.resolve("docs/tutorial.md");

  @TempDir static Path bank;
  @TempDir Path folder;

  @BeforeAll
  static void compileTheBank() throws IOException {
    List<String> files = Page.read(TUTORIAL).blocks("java");

    assertThat(new Snippets(bank).errors(files)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyJavaSnippetCompiles(Path file) throws IOException {
    // Spring's snippets are compiled in projects of their own, and the tutorial's are the bank.
    if (!file.equals(SpringPageTest.PAGE) && !file.equals(TUTORIAL)) {
      Page page = Page.read(file);
      Snippets snippets = new Snippets(folder);
      if (page.text().contains("tutorial.md")) {
        snippets.useBank(bank);
      }
      List<String> blocks = new ArrayList<>(page.blocks("java"));
      // Maven builds this one with the tutorial's project, which has its libraries.
      blocks.remove(page.quotedFiles().get("src/test/java/bank/GeneratedOutputTest.java"));
      assertThat(snippets.errors(blocks)).isEmpty();
    }
  }

  @Test
  void aWrongSnippetDoesNot() throws IOException {
    assertThat(new Snippets(folder).errors(List.of("endpoint.noSuchMethod();")))
        .singleElement()
        .asString()
        .contains("noSuchMethod");
  }

  @Test
  void aTypeIsKnownOnlyAfterThePageHasShownItsImport() throws IOException {
    List<String> page =
        List.of("Rule early;", "import io.stubwright.Rule;\nRule shown;", "Rule later;");

    assertThat(new Snippets(folder).errors(page)).singleElement().asString().contains("early");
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

  @Test
  void thePageOfImportedTypesShowsTheDocumentThatItsSnippetsImport() throws IOException {
    assertThat(Page.read(Page.ROOT.resolve("docs/import-types.md")).blocks("json"))
        .containsExactly(Files.readString(Path.of("src/test/resources/imports/pets.json")));
  }

  @Test
  void theKotlinPageShowsThePomThatIsBuilt() throws IOException {
    Page page = Page.read(Page.ROOT.resolve("docs/kotlin.md"));

    assertThat(Files.readString(Path.of("src/it/kotlin/pom.xml")))
        .contains(page.blocks("xml").get(0));
  }
}
