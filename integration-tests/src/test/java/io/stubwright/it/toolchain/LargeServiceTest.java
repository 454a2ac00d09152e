package io.stubwright.it.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class LargeServiceTest {
  private static final int METHODS = 1000;
  private static final int COMPONENTS = 200;

  /** HotSpot interprets a longer method for ever. */
  private static final int LONGEST_COMPILED = 8000;

  private static final String SOURCE =
      """
      package big;

      import io.stubwright.*;
      import jakarta.validation.constraints.Positive;
      import java.lang.reflect.Proxy;
      import java.util.function.Supplier;

      public class Main implements Supplier<String> {
        record Wide(%s) {}

        @RpcError(code = 1, message = "No")
        static class No extends RuntimeException {
          private static final long serialVersionUID = 1;
        }

        @RpcService(errors = No.class)
        interface Big {
          Wide wide(Wide value);
      %s  }

        @Override
        public String get() {
          Big echo = (Big) Proxy.newProxyInstance(
              Big.class.getClassLoader(), new Class<?>[] {Big.class}, (self, method, args) -> args[0]);
          RpcEndpoint endpoint = RpcEndpoint.builder().add(new Main_BigDispatcher(echo)).build();
          RpcTransport transport = RpcTransport.inProcess(endpoint);
          Big client = new Main_BigClient(transport);
          Wide wide = new Wide(%s);
          var lacking = tools.jackson.databind.json.JsonMapper.shared().readTree("[{%s}]");
          return client.m0(1, "") + " " + client.m256(2, "") + " " + client.m999(3, "")
              + " " + client.wide(wide).equals(wide)
              + " " + endpoint.openRpc().get("methods").size()
              + " " + transport.call("wide", lacking).handle((r, e) -> ((RpcException) e).data().get("fields")).join();
        }
      }
      """;

  @Test
  void compilesRunsAndStaysWithinTheJitsReach(@TempDir Path folder) throws Exception {
    Path sources = Files.createDirectories(folder.resolve("src"));
    String source =
        SOURCE.formatted(
            repeat(COMPONENTS, ", ", i -> "@Positive int c" + i),
            repeat(
                METHODS,
                "",
                i ->
                    "    /** Method "
                        + i
                        + ". */\n    int m"
                        + i
                        + "(@Positive int a, String b);\n"),
            repeat(COMPONENTS, ", ", i -> String.valueOf(i + 1)),
            repeat(COMPONENTS - 1, ",", i -> "\\\"c" + i + "\\\":1"));
    Files.writeString(sources.resolve("Main.java"), source, UTF_8);

    Build build = new Build(folder, sources).with(Compiler.CURRENT);

    assertThat(build.run("big.Main"))
        .isEqualTo("1 2 3 true 1001 {\"value.c199\":[\"is required\"]}");
    for (String name : new String[] {"Main_BigDispatcher", "Main_BigCodecs$WideJson"}) {
      assertThat(methodSizes(build.classes.resolve("big/" + name + ".class")))
          .containsKey("read")
          .allSatisfy((method, size) -> assertThat(size).as(method).isBetween(1, LONGEST_COMPILED));
    }
  }

  private static String repeat(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  /** Writes the class anew, since a label at the end of a written method knows its offset. */
  private static Map<String, Integer> methodSizes(Path classFile) throws IOException {
    Map<String, Integer> sizes = new TreeMap<>();
    ClassVisitor measure =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(
                Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
              @Override
              public void visitMaxs(int stack, int locals) {
                Label end = new Label();
                visitLabel(end);
                sizes.merge(name, end.getOffset(), Math::max);
              }
            };
          }
        };
    new ClassReader(Files.readAllBytes(classFile)).accept(measure, ClassReader.SKIP_FRAMES);
    return sizes;
  }
}
