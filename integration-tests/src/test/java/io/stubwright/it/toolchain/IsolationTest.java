package io.stubwright.it.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.element.Element;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gradle recompiles only what changed if each generated file has one originating type. */
class IsolationTest {
  private final Processor stubwright =
      ServiceLoader.load(Processor.class).stream()
          .filter(provider -> provider.type().getName().startsWith("io.stubwright."))
          .findFirst()
          .orElseThrow()
          .get();
  private final Map<String, List<String>> originsByFile = new TreeMap<>();

  @Test
  void isDeclaredIsolating() throws IOException {
    try (InputStream in =
        stubwright
            .getClass()
            .getResourceAsStream("/META-INF/gradle/incremental.annotation.processors")) {
      assertThat(new String(in.readAllBytes(), UTF_8).lines())
          .containsExactly(stubwright.getClass().getName() + ",isolating");
    }
  }

  @Test
  void eachFileHasOneOriginatingType(@TempDir Path out) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String fixture : List.of("models", "api", "app", "imported")) {
      try (Stream<Path> files = Files.walk(Build.fixture(fixture))) {
        files.filter(Files::isRegularFile).forEach(sources::add);
      }
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      List<String> options =
          List.of(
              "-d",
              out.toString(),
              "-cp",
              Build.joined(Build.LIBRARIES),
              "-Astubwright.documents=src/test/resources");
      var task =
          javac.getTask(
              null, files, null, options, null, files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(List.of(watched(stubwright)));

      assertThat(task.call()).isTrue();
    }

    assertThat(originsByFile)
        .containsEntry("api.ShopClient", List.of("Shop"))
        .containsEntry("META-INF/openrpc/api.Shop/openrpc.json", List.of("Shop"))
        .containsEntry("META-INF/openrpc/app.Main/openrpc.json", List.of("Main"))
        .containsEntry("books.Book", List.of("books"))
        .containsEntry("books.LibraryClient", List.of("Library"))
        .allSatisfy((file, origins) -> assertThat(origins).hasSize(1));
  }

  /** Wraps the filer, as Gradle does. */
  private Processor watched(Processor processor) {
    return proxy(
        Processor.class,
        (self, method, args) ->
            method.getName().equals("init")
                ? forward(processor, method, watched((ProcessingEnvironment) args[0]))
                : forward(processor, method, args));
  }

  private ProcessingEnvironment watched(ProcessingEnvironment environment) {
    Filer filer =
        proxy(
            Filer.class,
            (self, method, args) -> {
              if (args[args.length - 1] instanceof Element[] origins) {
                originsByFile.put(
                    args[args.length - 2].toString(),
                    Arrays.stream(origins)
                        .map(origin -> origin.getSimpleName().toString())
                        .toList());
              }
              return forward(environment.getFiler(), method, args);
            });
    return proxy(
        ProcessingEnvironment.class,
        (self, method, args) ->
            method.getName().equals("getFiler") ? filer : forward(environment, method, args));
  }

  private static Object forward(Object target, Method method, Object... args) throws Throwable {
    try {
      return method.invoke(target, args);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            IsolationTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
