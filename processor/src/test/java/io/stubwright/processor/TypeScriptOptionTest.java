package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the module does is tested by running it, in the integration tests. */
class TypeScriptOptionTest {
  @ParameterizedTest
  @ValueSource(strings = {"-Astubwright.typescript=true", "-Astubwright.typescript"})
  void writesAModuleBesideTheDocument(String option) {
    assertThat(typeScript(compile(option)))
        .contains("shop.Shop/client.ts", "shop.Shop/runtime/index.ts");
  }

  @Test
  void marksTheMethodsThatMayBeSentAgain() {
    String path = "META-INF/openrpc/shop.Shop/client.ts";
    JavaFileObject client =
        compile("-Astubwright.typescript")
            .generatedFile(StandardLocation.CLASS_OUTPUT, path)
            .orElseThrow();

    assertThat(Sources.text(client))
        .containsOnlyOnce("readOnly: true")
        .contains("name: \"peek\",\n  readOnly: true,");
  }

  @Test
  void writesNoneUnlessAsked() {
    assertThat(typeScript(compile())).isEmpty();
    assertThat(typeScript(compile("-Astubwright.typescript=false"))).isEmpty();
  }

  @Test
  void refusesAnotherValue() {
    assertThat(compile("-Astubwright.typescript=web/src").errors())
        .singleElement()
        .asString()
        .contains("[stubwright:bad-option] stubwright.typescript is \"web/src\"");
  }

  private static Compilation compile(String... options) {
    return Compiler.javac()
        .withProcessors(new StubwrightProcessor())
        .withOptions(List.of(options))
        .compile(
            Sources.shop(
                "@RpcService public interface Shop { int count(); @RpcReadOnly int peek(); }"));
  }

  private static List<String> typeScript(Compilation compilation) {
    return compilation.generatedFiles().stream()
        .map(JavaFileObject::getName)
        .filter(name -> name.endsWith(".ts"))
        .map(name -> name.replaceFirst(".*/META-INF/openrpc/", ""))
        .toList();
  }
}
