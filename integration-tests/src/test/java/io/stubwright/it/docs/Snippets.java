package io.stubwright.it.docs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles the snippets of one page together, with the processor. A snippet is a whole file, some
 * types, some statements or some members. All but whole files get {@link Given}, the JDK's common
 * packages, and the imports that the page has shown so far.
 */
final class Snippets {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final String DOCUMENTS = "-Astubwright.documents=src/test/resources/imports";
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import ((?:static )?[\\w.*]+);.*$");
  private static final String JDK =
      "io math net nio.charset nio.file sql.Connection text.ParseException time util"
          + " util.concurrent util.concurrent.atomic util.function util.stream";

  private final Path folder;
  private final StandardJavaFileManager files = JAVAC.getStandardFileManager(null, null, null);
  private final List<Path> sources = new ArrayList<>();

  /** By simple name, so that a later import of that name replaces an earlier one. */
  private final Map<String, String> imports = new LinkedHashMap<>();

  private String classPath = System.getProperty("java.class.path");

  Snippets(Path folder) {
    this.folder = folder;
    for (String name : JDK.split(" ", -1)) {
      addImport("java." + name + (name.matches(".*\\.[A-Z]\\w*") ? "" : ".*"));
    }
    addImport(Given.class.getName());
  }

  /** Lets the snippets use the tutorial's classes, which are in that folder. */
  void useBank(Path classes) {
    classPath += File.pathSeparator + classes;
    addImport("bank.*");
  }

  private void addImport(String name) {
    imports.put(name.endsWith("*") ? name : name.substring(name.lastIndexOf('.')), name);
  }

  List<String> errors(List<String> snippets) throws IOException {
    try (files) {
      for (String snippet : snippets) {
        add(snippet);
      }
      DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
      if (!sources.isEmpty()) {
        List<String> options =
            List.of("-proc:full", "-cp", classPath, "-d", folder.toString(), DOCUMENTS);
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

  private void add(String shown) throws IOException {
    IMPORT.matcher(shown).results().forEach(found -> addImport(found.group(1)));
    boolean isFile = shown.lines().anyMatch(line -> line.startsWith("package "));
    String snippet = isFile ? shown : IMPORT.matcher(shown).replaceAll("");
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
      write("Types" + sources.size(), head() + snippet.replaceAll("(?m)^public (static )?", ""));
    } else {
      String name = "Snippet" + sources.size();
      String opening = head() + "class " + name + " extends Given {\n";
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

  private String head() {
    return imports.values().stream()
        .map(name -> "import " + name + ";")
        .collect(Collectors.joining("", "package docs;", "\n"));
  }
}
