package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** One compile into a folder, which a later one can have on its class path as it would a jar. */
record Project(Path out, List<Project> needs, List<Diagnostic<? extends JavaFileObject>> said) {
  /** Takes the body of each file by its class's name. */
  static Project compile(Path out, Map<String, String> sources, Project... needs)
      throws IOException {
    return compile(out, sources, List.of(), needs);
  }

  static Project compile(
      Path out, Map<String, String> sources, List<String> options, Project... needs)
      throws IOException {
    Files.createDirectories(out);
    String classPath =
        Stream.concat(
                Stream.of(needs).map(project -> project.out.toString()),
                Stream.of(System.getProperty("java.class.path")))
            .collect(Collectors.joining(File.pathSeparator));
    List<JavaFileObject> files = new ArrayList<>();
    sources.forEach((name, body) -> files.add(Sources.file(name, body)));
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(
                null,
                null,
                said,
                Stream.concat(
                        options.stream(),
                        Stream.of(
                            "-d",
                            out.toString(),
                            "-cp",
                            classPath,
                            "-sourcepath",
                            "",
                            "-encoding",
                            UTF_8.name(),
                            "-Xlint:all,-processing,-serial,-path,-auxiliaryclass"))
                    .toList(),
                null,
                files);
    task.setProcessors(List.of(new StubwrightProcessor()));
    task.call();
    return new Project(out, List.of(needs), said.getDiagnostics());
  }

  List<String> messages(Diagnostic.Kind... kinds) {
    return said.stream()
        .filter(each -> List.of(kinds).contains(each.getKind()))
        .map(each -> each.getMessage(Locale.ROOT))
        .toList();
  }

  List<String> complaints() {
    return messages(
        Diagnostic.Kind.ERROR, Diagnostic.Kind.WARNING, Diagnostic.Kind.MANDATORY_WARNING);
  }

  /** The size of the output files whose names match. */
  long bytes(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> file.getFileName().toString().matches(pattern))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  /** The same in a real jar, of which javac sees less than of a folder. */
  Project packed() {
    Path jar = Path.of(out + ".jar");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", out.toString(), ".");
    return new Project(jar, needs, said);
  }

  URLClassLoader loader() throws IOException {
    List<URL> urls = new ArrayList<>(List.of(out.toUri().toURL()));
    for (Project project : needs) {
      urls.add(project.out.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Project.class.getClassLoader());
  }
}
