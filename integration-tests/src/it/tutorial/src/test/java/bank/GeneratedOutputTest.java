package bank;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static com.google.testing.compile.Compiler.javac;
import static javax.tools.StandardLocation.CLASS_OUTPUT;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import io.stubwright.processor.StubwrightProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;

class GeneratedOutputTest {
  @Test
  void aThreadCannotTravel() {
    JavaFileObject source = JavaFileObjects.forSourceString("bank.Tellers", """
        package bank;

        @io.stubwright.RpcService
        interface Tellers {
          Thread current();
        }
        """);

    Compilation compilation = javac().withProcessors(new StubwrightProcessor()).compile(source);

    assertThat(compilation)
        .hadErrorContaining("[stubwright:unsupported-type]")
        .inFile(source)
        .onLineContaining("Thread current()");
  }

  @Test
  void theDocumentIsUnchanged() throws IOException {
    List<JavaFileObject> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.add(JavaFileObjects.forResource(file.toUri().toURL()));
      }
    }

    Compilation compilation = javac().withProcessors(new StubwrightProcessor()).compile(sources);

    assertThat(compilation)
        .generatedFile(CLASS_OUTPUT, "META-INF/openrpc/bank.Accounts/openrpc.json")
        .contentsAsUtf8String()
        .isEqualTo(Files.readString(Path.of("src/test/openrpc.json")));
  }
}
