package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** A member that takes a value and is never sent is pointed out, and the service is generated. */
class UnsentMemberTest {
  private static final String MADE_WITH_KEY =
      "%s final int key; public User(int key) { this.key = key; }";

  private static List<String> remarksOn(String members) {
    String snippet =
        "@RpcService public interface Shop { User get(); class User { public int id; %s } }";
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new StubwrightProcessor())
            .compile(Sources.shop(snippet.formatted(members)));
    assertThat(compilation.status()).isEqualTo(Compilation.Status.SUCCESS);
    return compilation.diagnostics().stream()
        .map(remark -> remark.getKind() + " " + remark.getMessage(Locale.ROOT))
        .toList();
  }

  @Test
  void aFieldThatTheConstructorSetsGetsANoteUntilItIsMarked() {
    assertThat(remarksOn(MADE_WITH_KEY.formatted("")))
        .singleElement()
        .asString()
        .startsWith("NOTE")
        .contains(".key is never sent", "@JsonProperty");
    assertThat(remarksOn(MADE_WITH_KEY.formatted("@JsonProperty"))).isEmpty();
    assertThat(remarksOn(MADE_WITH_KEY.formatted("@JsonIgnore"))).isEmpty();
  }

  @Test
  void aHiddenGetterGetsANoteOnlyIfThereIsAPublicWayIn() {
    String pin = "private int pin; int getPin() { return pin; } %s void setPin(int v) { pin = v; }";

    assertThat(remarksOn(pin.formatted("public")))
        .singleElement()
        .asString()
        .startsWith("NOTE")
        .contains(".pin is never sent");
    assertThat(remarksOn(pin.formatted(""))).isEmpty();
  }
}
