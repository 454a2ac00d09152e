package io.stubwright.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The files that the manual tells a reader to paste are those of projects that Maven builds. */
class QuotedProjectsTest {
  private static final Set<String> NOT_QUOTED =
      Set.of("invoker.properties", "verify.groovy", "other-jacksons.xml", "src/test/openrpc.json");

  @Test
  void theReadmeQuotesTheFirstService() throws IOException {
    Page readme = Page.read(Page.ROOT.resolve("README.md"));

    assertThat(readme.quotedFiles()).isEqualTo(filesOf("first-service"));
  }

  /** One build serves both pages, so its pom has the dependencies that the second one adds. */
  @Test
  void theTutorialAndThePageOnTestingQuoteTheBank() throws IOException {
    Page testing = Page.read(Page.ROOT.resolve("docs/testing.md"));
    Map<String, String> quoted =
        new HashMap<>(Page.read(Page.ROOT.resolve("docs/tutorial.md")).quotedFiles());
    quoted.putAll(testing.quotedFiles());
    String added = testing.blocks("xml").get(0).indent(4);
    String end = "  </dependencies>";
    quoted.compute("pom.xml", (path, pom) -> pom.replace(end, added + end));

    assertThat(quoted).isEqualTo(filesOf("tutorial"));
  }

  private static Map<String, String> filesOf(String name) throws IOException {
    Path project = Path.of("src/it", name);
    Map<String, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(project.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    texts.keySet().removeAll(NOT_QUOTED);
    return texts;
  }
}
