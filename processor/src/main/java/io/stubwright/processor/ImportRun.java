package io.stubwright.processor;

import com.palantir.javapoet.JavaFile;
import io.stubwright.processor.imports.BadImport;
import io.stubwright.processor.imports.DocumentFolders;
import io.stubwright.processor.imports.ImportSettings;
import io.stubwright.processor.imports.Importer;
import io.stubwright.processor.imports.document.ImportedDocument;
import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.read.ImportReader;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Problem;
import java.io.IOException;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.lang.model.element.QualifiedNameable;
import javax.tools.Diagnostic;

/** One {@code RpcImport}: it writes all of its sources, or has one error and writes none. */
final class ImportRun {
  private static final String CLASH_FIX =
      "Rename that class, or import into a package of its own. To use it for a schema, name it in"
          + " the import's types.";

  private final Symbols symbols;
  private final QualifiedNameable element;
  private boolean hasWritten;

  ImportRun(Symbols symbols, QualifiedNameable element) {
    this.symbols = symbols;
    this.element = element;
  }

  /** Returns the error, if there is one. */
  Optional<Finding> write() {
    Filer filer = symbols.environment().getFiler();
    try {
      ImportSettings settings = ImportReader.read(symbols, element);
      ImportedDocument document =
          new DocumentFolders(filer, symbols.environment().getOptions()).open(settings);
      boolean hasConstraints = symbols.type("jakarta.validation.constraints.Size").isPresent();
      Importer.Result result = Importer.run(document, settings, hasConstraints);
      // The names do not yield to these, since an incremental compile does not see them all.
      for (JavaFile file : result.files()) {
        String name = file.packageName() + "." + file.typeSpec().name();
        if (symbols.isSource(name)) {
          String found = settings.path() + " gives the class " + name + ", which exists";
          return Optional.of(
              new Finding(Problem.GENERATED_NAME_TAKEN, found, CLASH_FIX, found, element));
        }
      }
      Messager messager = symbols.environment().getMessager();
      result.notes().forEach(note -> messager.printMessage(Diagnostic.Kind.NOTE, note, element));
      EarlierImport earlier = new EarlierImport(symbols, result.service(), result.files());
      if (earlier.isInTheWay()) {
        if (earlier.isCurrent()) {
          return Optional.empty();
        }
        earlier.remove();
      }
      new Output(filer, element).sources(result.files());
      hasWritten = true;
      return Optional.empty();
    } catch (BadImport bad) {
      return error(Problem.BAD_IMPORT, bad.why());
    } catch (InvalidDocument invalid) {
      return error(Problem.BAD_DOCUMENT, invalid.why());
    } catch (IOException failure) {
      return error(Problem.CANNOT_WRITE, element.getQualifiedName() + ": " + failure.getMessage());
    }
  }

  /** Whether another round follows, which sees the sources. */
  boolean hasWritten() {
    return hasWritten;
  }

  private Optional<Finding> error(Problem problem, String found) {
    return Optional.of(new Finding(problem, found, element));
  }
}
