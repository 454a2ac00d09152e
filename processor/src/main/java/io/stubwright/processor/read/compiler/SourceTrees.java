package io.stubwright.processor.read.compiler;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Finds the syntax tree of a class that is being compiled, which no standard API gives. */
public final class SourceTrees {
  /** A class and its file. */
  public record Found(CompilationUnitTree file, ClassTree type) {}

  private SourceTrees() {}

  public static Optional<Found> of(ProcessingEnvironment environment, TypeElement type) {
    return ofJavac(environment, type)
        .or(() -> ofEcj(type))
        .flatMap(file -> find(file.getTypeDecls(), type).map(tree -> new Found(file, tree)));
  }

  private static Optional<CompilationUnitTree> ofJavac(
      ProcessingEnvironment environment, TypeElement type) {
    try {
      return Optional.ofNullable(Trees.instance(environment).getPath(type))
          .map(TreePath::getCompilationUnit);
    } catch (IllegalArgumentException notJavacsOwn) {
      return wrapped(environment).flatMap(inner -> ofJavac(inner, type));
    }
  }

  /** Gradle gives an incremental processor an environment of its own, around the compiler's. */
  private static Optional<ProcessingEnvironment> wrapped(ProcessingEnvironment environment) {
    try {
      for (Field field : environment.getClass().getDeclaredFields()) {
        if (field.getType() == ProcessingEnvironment.class && field.trySetAccessible()) {
          return Optional.ofNullable((ProcessingEnvironment) field.get(environment));
        }
      }
      return Optional.empty();
    } catch (IllegalAccessException closed) {
      return Optional.empty();
    }
  }

  /** ECJ's elements name their file, which the JDK's parser can then read. */
  private static Optional<CompilationUnitTree> ofEcj(TypeElement type) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      return Optional.empty();
    }
    DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(faults, Locale.ROOT, StandardCharsets.UTF_8)) {
      String path = String.valueOf(type.getClass().getMethod("getFileName").invoke(type));
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null, files, faults, List.of("-proc:none"), null, files.getJavaFileObjects(path));
      CompilationUnitTree file = task.parse().iterator().next();
      return faults.getDiagnostics().isEmpty() ? Optional.of(file) : Optional.empty();
    } catch (ReflectiveOperationException | IOException | IllegalArgumentException notThere) {
      return Optional.empty();
    }
  }

  private static Optional<ClassTree> find(List<? extends Tree> topLevel, TypeElement type) {
    List<? extends Tree> around =
        type.getEnclosingElement() instanceof TypeElement outer
            ? find(topLevel, outer).map(ClassTree::getMembers).orElse(List.of())
            : topLevel;
    return around.stream()
        .filter(ClassTree.class::isInstance)
        .map(ClassTree.class::cast)
        .filter(tree -> tree.getSimpleName().toString().equals(Mirrors.name(type)))
        .findFirst();
  }
}
