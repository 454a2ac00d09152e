package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.JavaFileObjects;
import io.stubwright.processor.compat.Compatibility;
import io.stubwright.processor.compat.Document;
import io.stubwright.processor.compat.DocumentFiles;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
  private static final String API = "value = \"api.json\", name = \"Api\"";
  private static final String PING = document("{'name': 'ping', 'params': []}");

  @TempDir Path folder;
  private String output = "out";

  private static String document(String methods) {
    return ("{'openrpc': '1.3.2', 'info': {'title': 'My shop'}, 'methods': [" + methods + "]}")
        .replace('\'', '"');
  }

  private void save(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text);
  }

  private Project compile(String annotation, List<String> options, JavaFileObject... others)
      throws IOException {
    Path out = Files.createDirectories(folder.resolve(output));
    String classPath =
        String.join(
            File.pathSeparator,
            out.toString(),
            folder.resolve("lib").toString(),
            folder.resolve("lib.jar").toString(),
            System.getProperty("java.class.path"));
    List<String> all =
        new ArrayList<>(List.of("-d", out.toString(), "-cp", classPath, "-sourcepath", ""));
    all.addAll(List.of("-Xlint:all,-processing,-path", "-Xdoclint:all,-missing"));
    all.addAll(options);
    List<JavaFileObject> files = new ArrayList<>(List.of(others));
    files.add(
        JavaFileObjects.forSourceString(
            "shop.package-info",
            "@RpcImport(" + annotation + ") package shop; import io.stubwright.RpcImport;"));
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler().getTask(null, null, said, all, null, files);
    task.setProcessors(List.of(new StubwrightProcessor()));
    task.call();
    return new Project(out, List.of(), said.getDiagnostics());
  }

  private Document written(String service) throws Exception {
    Path file = folder.resolve("out/META-INF/openrpc/" + service + "/openrpc.json");
    return DocumentFiles.readAll(file.toString()).get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "out/api.json, out",
    "out/shop/api.json, out",
    "lib/api.json, out",
    "given/api.json, out",
    "src/main/resources/api.json, build/classes/java/main",
    "src/test/resources/api.json, build/classes/java/test"
  })
  void findsTheDocumentWhereBuildsKeepIt(String file, String classes) throws IOException {
    save(file, PING);
    output = classes;

    Project project =
        compile(API, List.of("-proc:only", "-Astubwright.documents=" + folder.resolve("given")));

    assertThat(project.complaints()).isEmpty();
    assertThat(project.out().resolve("shop/ApiClient.java")).content().contains("void ping()");
  }

  @Test
  void findsADocumentAndTheFileBesideItInAJarAndNamesItByItsTitle() throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("lib.jar")))) {
      jar.putNextEntry(new JarEntry("specs/api.json"));
      jar.write(document("{'$ref': 'ping.json'}").getBytes(UTF_8));
      jar.putNextEntry(new JarEntry("specs/ping.json"));
      jar.write("{\"name\": \"ping\"}".getBytes(UTF_8));
    }

    Project project = compile("\"specs/api.json\"", List.of("-proc:only"));

    assertThat(project.complaints()).isEmpty();
    assertThat(project.out().resolve("shop/MyShopClient.java")).content().contains("void ping()");
  }

  static Stream<Arguments> mistakes() {
    return Sources.snippets("import-mistakes.txt");
  }

  /** A case is the annotation's further elements, the message, and the document or its methods. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void aMistakeIsOneErrorAndWritesNothing(String title, String text) throws IOException {
    String[] lines = text.split("\n", 3);
    boolean isWhole = lines[2].startsWith("whole ");
    save("out/api.json", isWhole ? lines[2].substring(6).replace('\'', '"') : document(lines[2]));

    Project project = compile(lines[0].replace("API", API), List.of("-proc:only"));

    assertThat(project.complaints()).singleElement().asString().contains(lines[1].split(" … "));
    assertThat(project.said().get(0).getSource().getName()).endsWith("package-info.java");
    assertThat(project.bytes(".*\\.java")).isZero();
  }

  @Test
  void aMethodWithMoreErrorsThanJavacCanTakeIsAnError() throws IOException {
    save(
        "out/api.json",
        document("{'name': 'a', 'errors': [" + "{'code': 1},".repeat(250) + "{'code': 2}]}"));

    assertThat(compile(API, List.of("-proc:only")).complaints())
        .singleElement()
        .asString()
        .contains("api.json#/methods/0 has more than 250 errors");
  }

  @Test
  void aClassOfTheUsersWithAnImportedNameIsAnError() throws IOException {
    save("out/api.json", PING);

    Project project = compile(API, List.of("-proc:only"), Sources.file("shop.Api", "class Api {}"));

    assertThat(project.complaints())
        .singleElement()
        .asString()
        .contains("generated-name-taken", "api.json gives the class shop.Api");
  }

  private void saveItem(String member) throws IOException {
    String schema = "{'title': 'Item', 'properties': {'" + member + "': {'type': 'string'}}}";
    save(
        "out/api.json",
        document("{'name': '" + member + "', 'result': {'schema': " + schema + "}}"));
  }

  @Test
  void aRebuildOverOldClassesSeesAChangedDocument() throws Exception {
    JavaFileObject user = Sources.shop("@RpcService public interface Shop extends Api {}");
    saveItem("old");
    assertThat(compile(API, List.of(), user).complaints()).isEmpty();
    saveItem("young");

    assertThat(compile(API, List.of(), user).complaints()).isEmpty();

    assertThat(written("shop.Shop").methodNames()).containsExactly("young");
    assertThat(folder.resolve("out/shop/ShopCodecs.java")).content().contains("\"young\"");
  }

  @Test
  void aRebuildThatHasLoadedAnOldRecordNeverKeepsItsComponents() throws Exception {
    JavaFileObject user = Sources.shop("@RpcService interface Shop { Item item(); }");
    saveItem("old");
    assertThat(compile(API, List.of(), user).complaints()).isEmpty();
    assertThat(compile(API, List.of(), user).complaints()).as("unchanged").isEmpty();
    saveItem("young");

    assertThat(compile(API, List.of(), user).complaints())
        .allMatch(e -> e.contains("stale-import"));
    Project again = compile(API, List.of(), user);

    assertThat(again.complaints()).isEmpty();
    try (URLClassLoader loader = again.loader()) {
      assertThat(loader.loadClass("shop.Item").getRecordComponents())
          .extracting(RecordComponent::getName)
          .containsExactly("young");
    }
  }

  @Test
  void awkwardNamesAndTextsCompileCleanlyInAnyEncoding() throws Exception {
    save("out/api.json", Sources.text(JavaFileObjects.forResource("import-awkward.json")));

    Project project =
        compile(
            API + ", dropPrefix = {\"a_\", \"b_\"}, exclude = {\"broken*\", \"gone\"}",
            List.of("-encoding", "US-ASCII"));

    assertThat(project.complaints()).isEmpty();
    assertThat(project.messages(Diagnostic.Kind.NOTE))
        .anyMatch(note -> note.contains("rpc.discover is left out"))
        .anyMatch(note -> note.contains("no method to exclude for [gone]"))
        .anyMatch(note -> note.contains("errors/8 gets no class"))
        .anyMatch(note -> note.contains("data of error 9 is a JsonNode"));
    try (URLClassLoader loader = project.loader()) {
      Class<?> api = loader.loadClass("shop.Api");
      assertThat(Stream.of(api.getMethods()).map(Method::getName).distinct())
          .containsExactlyInAnyOrder(
              "version",
              "bVersion",
              "getBlock",
              "getBlock2",
              "classValue",
              "async2",
              "in",
              "waitValue",
              "notify",
              "toStringValue",
              "value3dPrint",
              "progress",
              "text",
              "fail",
              "failAgain");
      assertThat(api.getMethod("fail").getExceptionTypes())
          .extracting(Class::getSimpleName)
          .containsExactly(
              "InvalidParams5Exception",
              "InvalidParamsException",
              "Runtime6Exception",
              "Code7Exception",
              "BlockNotFoundException",
              "TooManyException",
              "Code2147483648Exception",
              "TheGasLimitOfTheBlockIsExceededException");
    }
    assertThat(folder.resolve("out/META-INF/openrpc/shop.Api/openrpc.json"))
        .content(UTF_8)
        .contains("e */ int evil(); /* @deprecated \\\\u000a <b> $L");
  }

  @Test
  void aBaselineHoldsAnImportThatHasNotes() throws IOException {
    save("released.json", document("{'name': 'gone', 'params': []}"));
    save("out/api.json", document("{'name': 'ping'}, {'name': 'rpc.discover'}"));

    Project project =
        compile(
            API, List.of("-proc:only", "-Astubwright.baseline=" + folder.resolve("released.json")));

    assertThat(project.complaints()).singleElement().asString().contains("breaking-change", "gone");
  }

  @Test
  void aDocumentOfTheFirstReleaseComesBackWhole() throws Exception {
    Path file = Path.of("src/test/resources/compat/format-1.json");
    save("out/api.json", Files.readString(file));

    assertThat(compile(API, List.of("-proc:only")).complaints()).isEmpty();

    Document released = DocumentFiles.readAll(file.toString()).get(0);
    assertThat(new Compatibility("").compare(released, written("shop.Api"))).isEmpty();
    assertThat(new Compatibility("").compare(written("shop.Api"), released)).isEmpty();
  }
}
