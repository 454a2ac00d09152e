package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** A default that a {@code JsonValue} enum cannot read is pointed out, and the service compiles. */
class ListedDefaultTest {
  private static List<String> remarksOn(String parameters) {
    String snippet =
        """
        @RpcService public interface Shop {
          enum Size { S; @JsonValue String text() { return "s"; } }
          enum Open {
            @JsonEnumDefaultValue OTHER("other");
            @JsonValue final String v;
            Open(String v) { this.v = v; }
          }
          void order(%s);
        }
        """;
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new StubwrightProcessor())
            .compile(Sources.shop(snippet.formatted(parameters)));
    assertThat(compilation.status()).isEqualTo(Compilation.Status.SUCCESS);
    return compilation.diagnostics().stream()
        .map(remark -> remark.getKind() + " " + remark.getMessage(Locale.ROOT))
        .toList();
  }

  @Test
  void aDefaultThatIsNoValueOfTheEnumGetsANote() {
    assertThat(remarksOn("@RpcDefault(\"xl\") Size size"))
        .singleElement()
        .asString()
        .startsWith("NOTE")
        .contains("must be one of s");
  }

  @Test
  void whatCanBeReadOrIsNeverReadGetsNone() {
    assertThat(
            remarksOn(
                "@RpcDefault(\"s\") Size a, @RpcDefault(\"xl\") Open b, @RpcExample(\"xl\") Size c"))
        .isEmpty();
  }
}
