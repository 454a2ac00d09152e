package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The compatibility check as a compile runs it. */
class BaselineTest {
  private static final String CHANGE = "«([^|»]*)\\|([^»]*)»";

  /** Stands for what users have stored. Never write it anew: add a file for a new format. */
  private static final Path FORMAT_1 = Path.of("src/test/resources/compat/format-1.json");

  private static final String RELEASED =
      Sources.text(JavaFileObjects.forResource("compat/released.txt"));

  @TempDir Path folder;

  static Stream<Arguments> changes() {
    return Stream.of("compat/changes.txt", "compat/subscriptions.txt", "compat/unions.txt")
        .flatMap(Sources::snippets);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("changes")
  void reportsJustTheBreaksAtTheirLines(String title, String snippet) throws IOException {
    Path baseline = release("v1.json", "shop.Shop", before(snippet));

    List<String> errors = errors(compile(baseline, "", after(snippet)));

    List<String> expected = new ArrayList<>();
    List<String> lines = snippet.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String start = (i + 1) + " [stubwright:breaking-change] ";
      Arrays.stream(lines.get(i).split("//!"))
          .skip(1)
          .forEach(e -> expected.add(start + e.strip()));
    }
    assertThat(expected)
        .as("%s: %s", title, String.join("\n", errors))
        .allMatch(start -> errors.stream().anyMatch(error -> error.startsWith(start)))
        .hasSameSizeAs(errors);
  }

  @Test
  void stillReadsADocumentOfTheFirstFormat() {
    assertThat(errors(compile(FORMAT_1, "", before(RELEASED)))).isEmpty();
    assertThat(errors(compile(FORMAT_1, "", after(RELEASED))))
        .singleElement()
        .asString()
        .contains("Paid.amount was removed", FORMAT_1.toString(), "its name is Paid.amount.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Paid.amount",
        "other, Paid",
        "account.history,account.export",
        "account.history:result,account.export:result"
      })
  void aBreakCanBeAcceptedByName(String names) {
    assertThat(errors(compile(FORMAT_1, names, after(RELEASED)))).isEmpty();
  }

  @Test
  void acceptingOneMethodLeavesTheOthersThatUseTheType() {
    Compilation compilation = compile(FORMAT_1, "account.history,Paid.amnt", after(RELEASED));

    assertThat(errors(compilation))
        .singleElement()
        .asString()
        .contains("(in account.export:result)");
    assertThat(compilation.notes()).anyMatch(note -> note.toString().contains("[Paid.amnt]"));
  }

  @Test
  void eachDocumentOfAFolderIsHeldAgainstItsOwnService() throws IOException {
    String versions =
        """
        public interface Shop {
          @RpcService interface V1 { «int|String» get(); }
          @RpcService interface V2 { «String|int» get(); }
          @RpcApi(title = "All", version = "1", services = V1.class) interface All {}
        }""";
    for (String name : List.of("V1", "V2", "All")) {
      release(name + "/openrpc.json", "shop.Shop." + name, before(versions));
    }
    Files.writeString(folder.resolve("package.json"), "{}");

    assertThat(errors(compile(folder, "", before(versions)))).isEmpty();
    assertThat(errors(compile(folder, "", after(versions))))
        .satisfiesExactlyInAnyOrder(
            error -> assertThat(error).startsWith("2 ").contains("may now be a string"),
            error -> assertThat(error).startsWith("3 ").contains("may now be an integer"));
  }

  @Test
  void aServiceThatIsRenamedSplitOrDeletedIsJudgedByItsWireNames() throws IOException {
    Path baseline =
        release(
            "v1.json",
            "shop.Shop",
            Sources.shop("@RpcService interface Shop { int a(); int b(); }"));
    String split = "@RpcService interface A { int a(); }\n@RpcService interface B { %s }";

    assertThat(errors(compile(baseline, "", Sources.shop(split.formatted("int b();"))))).isEmpty();
    assertThat(errors(compile(baseline, "", Sources.shop(split.formatted("String b();")))))
        .singleElement()
        .asString()
        .startsWith("2 [stubwright:breaking-change] b:result may now be a string");
    assertThat(errors(compile(baseline, "", Sources.shop(split.formatted("")))))
        .singleElement()
        .asString()
        .contains("b was removed or renamed");
  }

  @Test
  void aDocumentWithNoMarkIsReadToo() throws IOException {
    ObjectNode discovered = (ObjectNode) Sources.json(Files.readString(FORMAT_1));
    discovered.remove("x-stubwright");
    Path baseline = Files.writeString(folder.resolve("discovered.json"), discovered.toString());

    assertThat(errors(compile(baseline, "", before(RELEASED)))).isEmpty();
    assertThat(errors(compile(baseline, "", after(RELEASED)))).hasSize(1);
  }

  /** As in an incremental build, or in the compile of tests. */
  @Test
  void aServiceThatIsOnlyOnTheClassPathIsNotRemoved() throws IOException {
    for (JavaFileObject file : Sources.strict().compile(before(RELEASED)).generatedFiles()) {
      Path copy = folder.resolve(file.getName().replace("/CLASS_OUTPUT/", "").replaceAll("^/", ""));
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.openInputStream().readAllBytes());
    }
    List<File> classPath = new ArrayList<>(List.of(folder.toFile()));
    Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .forEach(entry -> classPath.add(new File(entry)));
    JavaFileObject other =
        JavaFileObjects.forSourceString(
            "t.Other", "package t; @io.stubwright.RpcService interface Other {}");

    assertThat(errors(compiler(FORMAT_1, "").withClasspath(classPath).compile(other))).isEmpty();
    assertThat(errors(compiler(FORMAT_1, "").compile(other))).hasSize(4);
  }

  @Test
  void aMemberThatIsWithheldNowIsToldWithTheStepToTake() throws IOException {
    String snippet =
        """
        @RpcService public interface Shop {
          User get();
          class User { public int id; «|@java.beans.Transient» public int getScratch() { return 1; } }
        }""";
    Path baseline = release("v1.json", "shop.Shop", before(snippet));

    assertThat(errors(compile(baseline, "", after(snippet))))
        .singleElement()
        .asString()
        .contains("its name is User.scratch. It is not sent", "accept the break", "@JsonProperty");
    assertThat(errors(compile(baseline, "User.scratch", after(snippet)))).isEmpty();
  }

  @Test
  void aBaselineThatIsMissingIsAnError() {
    Path missing = folder.resolve("v0.json");

    assertThat(errors(compile(missing, "", before(RELEASED))))
        .singleElement()
        .asString()
        .contains("[stubwright:bad-baseline] " + missing + " does not exist");
    assertThat(errors(compile(folder, "", before(RELEASED))))
        .singleElement()
        .asString()
        .contains("is a folder with no OpenRPC document");
  }

  @Test
  void aBreakIsTheOnlyErrorOfCodeThatUsesTheGeneratedClient() {
    String user = RELEASED + "class User { ShopClient client; }";

    assertThat(errors(compile(FORMAT_1, "", after(user)))).hasSize(1);
  }

  private Path release(String file, String name, JavaFileObject source) throws IOException {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new StubwrightProcessor())
            .withOptions("-proc:only")
            .compile(source);
    assertThat(errors(compilation)).isEmpty();
    JsonNode document = Sources.document(compilation, name);
    Path path = folder.resolve(file);
    Files.createDirectories(path.getParent());
    return Files.writeString(path, document.toString(), UTF_8);
  }

  private static Compilation compile(Path baseline, String accepted, JavaFileObject source) {
    return compiler(baseline, accepted).compile(source);
  }

  private static Compiler compiler(Path baseline, String accepted) {
    return Compiler.javac()
        .withProcessors(new StubwrightProcessor())
        .withOptions("-Astubwright.baseline=" + baseline, "-Astubwright.accept=" + accepted);
  }

  private static List<String> errors(Compilation compilation) {
    return compilation.errors().stream()
        .map(error -> error.getLineNumber() + " " + error.getMessage(Locale.ROOT))
        .toList();
  }

  private static JavaFileObject before(String snippet) {
    return Sources.shop(snippet.replaceAll(CHANGE, "$1"));
  }

  private static JavaFileObject after(String snippet) {
    return Sources.shop(snippet.replaceAll(CHANGE, "$2"));
  }
}
