package io.stubwright.it.docs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles the snippets of one page together, with the processor. A snippet is a whole file, some
 * types, some statements or some members; all but the first get imports and {@link Given}.
 */
final class Snippets {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final String DOCUMENTS = "-Astubwright.documents=src/test/resources/imports";
  private static final String HEAD = head();

  private final Path folder;
  private final StandardJavaFileManager files = JAVAC.getStandardFileManager(null, null, null);
  private final List<Path> sources = new ArrayList<>();

  Snippets(Path folder) {
    this.folder = folder;
  }

  List<String> errors(List<String> snippets) throws IOException {
    try (files) {
      for (String snippet : snippets) {
        add(snippet);
      }
      DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
      if (!sources.isEmpty()) {
        List<String> options = List.of("-proc:full", "-d", folder.toString(), DOCUMENTS);
        JAVAC
            .getTask(
                null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(sources))
            .call();
      }
      return diagnostics.getDiagnostics().stream()
          .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
          .map(Object::toString)
          .toList();
    }
  }

  private void add(String snippet) throws IOException {
    Optional<CompilationUnitTree> unit = parse(snippet).filter(Snippets::holdsOnlyTypes);
    if (unit.isPresent()
        && unit.get().getPackage() != null
        && unit.get().getTypeDecls().isEmpty()) {
      Path home = Files.createDirectory(folder.resolve("package" + sources.size()));
      sources.add(Files.writeString(home.resolve("package-info.java"), snippet));
    } else if (unit.isPresent() && unit.get().getPackage() != null) {
      write(((ClassTree) unit.get().getTypeDecls().get(0)).getSimpleName().toString(), snippet);
    } else if (unit.isPresent()) {
      // Several may then share a file.
      write("Types" + sources.size(), HEAD + snippet.replaceAll("(?m)^public (static )?", ""));
    } else {
      String name = "Snippet" + sources.size();
      String opening = HEAD + "class " + name + " extends Given {\n";
      String statements = opening + "void run() throws Throwable {\n" + snippet + "\n}}";
      write(name, parse(statements).isPresent() ? statements : opening + snippet + "\n}");
    }
  }

  private static boolean holdsOnlyTypes(CompilationUnitTree unit) {
    return unit.getTypeDecls().stream().allMatch(ClassTree.class::isInstance);
  }

  private Optional<CompilationUnitTree> parse(String source) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "Try", ".java"), source);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    // As Java 17, since later ones take loose methods and fields for a class.
    List<String> options = List.of("-source", "17", "-Xlint:-options", "-proc:none");
    JavacTask task =
        (JavacTask)
            JAVAC.getTask(null, files, diagnostics, options, null, files.getJavaFileObjects(file));
    CompilationUnitTree unit = task.parse().iterator().next();
    return diagnostics.getDiagnostics().isEmpty() ? Optional.of(unit) : Optional.empty();
  }

  private void write(String name, String source) throws IOException {
    sources.add(Files.writeString(folder.resolve(name + ".java"), source));
  }

  private static String head() {
    try (Stream<String> imports = Files.lines(Path.of("src/test/resources/snippet-imports.txt"))) {
      return imports
          .map(name -> "import " + name + ";")
          .collect(Collectors.joining("", "package docs;", "\n"));
    } catch (IOException missing) {
      throw new IllegalStateException(missing);
    }
  }
}
