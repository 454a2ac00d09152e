package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import io.stubwright.processor.read.diagnostic.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each line of {@code mistakes.txt} that must get an error ends in {@code //! tag: part of it}. */
class DiagnosticsTest {
  private static final Pattern EXPECTED = Pattern.compile("//! ([a-z-]+): (.*)");

  static Stream<Arguments> mistakes() {
    return Sources.snippets("mistakes.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void reportsEachMistakeAtItsLineAndNothingElse(String title, String snippet) {
    Compilation compilation =
        Compiler.javac().withProcessors(new StubwrightProcessor()).compile(Sources.shop(snippet));

    List<String> errors = new ArrayList<>();
    compilation.errors().stream()
        .filter(error -> !error.getCode().startsWith("compiler.err.cant.resolve"))
        .forEach(error -> errors.add(error.getLineNumber() + " " + error.getMessage(Locale.ROOT)));
    List<String> lines = snippet.lines().toList();
    int expectations = 0;
    for (int i = 0; i < lines.size(); i++) {
      Matcher expected = EXPECTED.matcher(lines.get(i));
      if (expected.find()) {
        expectations++;
        String start = (i + 1) + " [stubwright:" + expected.group(1) + "] ";
        assertThat(errors)
            .as("%s: %s", title, lines.get(i))
            .anyMatch(error -> error.startsWith(start) && error.contains(expected.group(2)));
      }
    }
    assertThat(errors).isNotEmpty().hasSize(expectations);
  }

  @Test
  void everyProblemHasAMistake() {
    String mistakes = Sources.text(JavaFileObjects.forResource("mistakes.txt"));

    assertThat(Problem.values())
        .filteredOn(problem -> !mistakes.contains("//! " + problem.tag() + ":"))
        .as("tested below, or with the options that cause them")
        .containsExactly(
            Problem.BREAKING_CHANGE,
            Problem.BAD_BASELINE,
            Problem.BAD_IMPORT,
            Problem.BAD_DOCUMENT,
            Problem.STALE_IMPORT,
            Problem.BAD_OPTION,
            Problem.CANNOT_WRITE,
            Problem.OLD_JACKSON,
            Problem.INTERNAL_ERROR);
  }

  @Test
  void saysSoWhenAnotherProcessorWroteItsFile() {
    StubwrightProcessor rival = new StubwrightProcessor();
    Processor unclaiming =
        new AbstractProcessor() {
          @Override
          public Set<String> getSupportedAnnotationTypes() {
            return rival.getSupportedAnnotationTypes();
          }

          @Override
          public SourceVersion getSupportedSourceVersion() {
            return rival.getSupportedSourceVersion();
          }

          @Override
          public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (!annotations.isEmpty()) {
              rival.init(processingEnv);
              rival.process(annotations, round);
            }
            return false;
          }
        };
    Compilation compilation =
        Compiler.javac()
            .withProcessors(unclaiming, new StubwrightProcessor())
            .compile(Sources.shop("@RpcService interface Shop {}"));

    assertThat(compilation.errors().get(0).getMessage(Locale.ROOT))
        .startsWith("[stubwright:cannot-write]");
  }

  @Test
  void theManualListsEveryProblemInItsOwnWords() throws IOException {
    List<String> rows =
        Arrays.stream(Problem.values())
            .map(p -> "| `" + p.tag() + "` | " + p.rule() + " | " + p.fix() + " |")
            .toList();

    assertThat(Files.readAllLines(Path.of("../docs/diagnostics.md"), UTF_8))
        .filteredOn(line -> line.startsWith("| `"))
        .containsExactlyElementsOf(rows);
  }
}
