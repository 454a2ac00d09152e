package judge;

import static judge.Wire.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcTransport;
import io.stubwright.processor.StubwrightProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ServicesTest {
  private final Compiled.Greeting greeting = new Compiled.Greeting();
  private final List<Wire> wires =
      List.of(
          Wire.to(new shop.GreeterDispatcher(greeting)),
          Wire.to(new Compiled_GreeterDispatcher(greeting)));

  @Test
  void theServerSuppliesDefaultValues() {
    for (Wire wire : wires) {
      assertThat(wire.call("greet", "{'name':'Ada'}").get("result")).isEqualTo(json("'Dr Ada!!!'"));
      assertThat(wire.call("greet", "['Ada',null,0]").get("result")).isEqualTo(json("'null Ada'"));
      assertThat(wire.call("greet", "{'times':null}").at("/error/data/fields").propertyNames())
          .containsExactlyInAnyOrder("name", "times");
      assertThat(wire.call("refuse", "{}").get("error")).isEqualTo(json("{'code':7,'message':'no'}"));
      assertThat(wire.call("forget", "['a']").get("result").isNull()).isTrue();
    }
    assertThat(greeting.getForgotten()).containsExactly("a false", "a false");
  }

  @Test
  void aValThatASubclassGivesItsSuperclassIsOnlyWritten() {
    Wire wire = Wire.echo(shop.Drafts.class, shop.DraftsDispatcher::new);
    assertThat(wire.call("draft", "[{'title':'a','version':9}]").get("result"))
        .isEqualTo(json("{'version':2,'title':'a'}"));
  }

  @Test
  void typesAndNamesAreKotlins() {
    for (Wire wire : wires) {
      assertThat(wire.call("later", "{'int':1}").get("result")).isEqualTo(json("{}"));
      assertThat(wire.call("find", "[[null,'u']]").get("result")).isEqualTo(json("'u'"));
      assertThat(wire.call("find", "[['u',null]]").get("result").isNull()).isTrue();
    }
  }

  @Test
  void aClientSendsNullWhereAbsenceWouldMeanTheDefault() {
    assertThat(shop.ServicesKt.callFromKotlin(RpcTransport.inProcess(wires.get(0).endpoint())))
        .containsExactly("Dr Al!!", "null Al!", "Dr world!!!!!", true);
  }

  @Test
  void aParameterWithADefaultIsNotRequired() {
    JsonNode greet =
        wires.get(0).document()
            .get("methods")
            .valueStream()
            .filter(method -> method.get("name").asString().equals("greet"))
            .findFirst()
            .orElseThrow();

    assertThat(greet.get("params").valueStream().map(p -> p.path("required").asBoolean(false)))
        .containsExactly(true, false, false);
  }

  @Test
  void whatIsNotSupportedIsSaidInKotlinsTerms(@TempDir Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Odd.java"),
            """
            @io.stubwright.RpcService
            interface Odd extends shop.Suspending, shop.Mangled {
              void take(shop.Timed a, shop.Hidden b, shop.Factory c);
            }
            """);
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      List<String> options = List.of("-proc:only", "-d", folder.toString());
      JavaCompiler.CompilationTask task =
          javac.getTask(null, files, found, options, null, files.getJavaFileObjects(source));
      task.setProcessors(List.of(new StubwrightProcessor()));
      task.call();
    }

    assertThat(found.getDiagnostics())
        .map(diagnostic -> diagnostic.getMessage(null))
        .allMatch(message -> message.startsWith("[stubwright:unsupported-kotlin]"))
        .satisfiesExactlyInAnyOrder(
            message -> assertThat(message).contains("greet is a suspend function"),
            message -> assertThat(message).contains("find takes or returns a value class"),
            message -> assertThat(message).contains("cannot implement `do it`"),
            message -> assertThat(message).contains("kotlin.time.Duration"),
            message -> assertThat(message).contains("x-id as a @JvmField"),
            message -> assertThat(message).contains("the @JsonCreator of must be"));
  }
}
