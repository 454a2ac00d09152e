package io.stubwright.it.toolchain;

import static io.stubwright.it.toolchain.Build.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OtherProcessorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"JAVAC_17", "JAVAC_25"})
  void lombokMayRunFirstOrSecond(Compiler compiler) throws Exception {
    List<Path> lombok = Build.homesOf("lombok.Data");
    Build first = new Build(folder.resolve("first"), fixture("lombok")).against(lombok.get(0));
    Build second = new Build(folder.resolve("second"), fixture("lombok")).against(lombok.get(0));

    first.processors(lombok, Build.PROCESSOR).with(compiler);
    second.processors(Build.PROCESSOR, lombok).with(compiler);

    assertThat(second.output()).isEqualTo(first.output());
    assertThat(second.run("people.Main"))
        .isEqualTo(
            "{\"name\":\"Al\",\"admin\":true,\"home_address\":{\"city\":\"Oslo\",\"zip\":null,\"main\":true}}");
  }

  @Test
  void aServiceWaitsForTheTypesThatAnotherProcessorWrites() throws Exception {
    Build writer = new Build(folder.resolve("writer"), fixture("writer")).with(Compiler.CURRENT);

    Build build =
        new Build(folder.resolve("late"), fixture("late"))
            .processors(Build.PROCESSOR, List.of(writer.classes))
            .options("-processor", "io.stubwright.processor.StubwrightProcessor,writer.Writer")
            .with(Compiler.CURRENT);

    assertThat(build.document("late.Waiting"))
        .contains("\"Round1\"", "\"Round2\"", "\"inherited\"", "\"code\": 7");
  }
}
