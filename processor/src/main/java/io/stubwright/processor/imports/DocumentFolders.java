package io.stubwright.processor.imports;

import io.stubwright.processor.imports.document.Folder;
import io.stubwright.processor.imports.document.ImportedDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Finds a document where each build tool keeps a compile's resources. */
public final class DocumentFolders {
  public static final String OPTION = "stubwright.documents";

  private static final String PROBE = "stubwright.probe";
  private static final Pattern GRADLE_OUTPUT =
      Pattern.compile("(.*)/build/(?:classes/java|tmp/kapt3/classes)/([^/]+)/" + PROBE);

  private final Filer filer;
  private final @Nullable Path given;

  public DocumentFolders(Filer filer, Map<String, String> options) {
    this.filer = filer;
    this.given =
        options.containsKey(OPTION)
            ? folder(Objects.requireNonNullElse(options.get(OPTION), ""))
            : null;
  }

  private static Path folder(String name) {
    try {
      // Absolute, because a build tool's working folder is seldom the one that users expect.
      return Path.of(name).toAbsolutePath().normalize();
    } catch (InvalidPathException invalid) {
      throw new BadImport("-A" + OPTION + " is no path: " + invalid.getReason());
    }
  }

  /** The path starts at the top of a folder, or else at the annotated package in it. */
  public ImportedDocument open(ImportSettings settings) {
    String inPackage = settings.packageName().replace('.', '/') + "/" + settings.path();
    for (Folder folder : folders()) {
      Optional<ImportedDocument> found =
          ImportedDocument.open(folder, settings.path())
              .or(() -> ImportedDocument.open(folder, inPackage));
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new BadImport(
        settings.path()
            + " is not among the compile's resources"
            + (given == null ? "" : ", nor in " + given));
  }

  private List<Folder> folders() {
    List<Folder> folders = new ArrayList<>();
    if (given != null) {
      folders.add(onDisk(given));
    }
    // Maven has copied the resources there.
    folders.add(ofCompiler(StandardLocation.CLASS_OUTPUT));
    gradleResources().map(DocumentFolders::onDisk).ifPresent(folders::add);
    folders.add(ofCompiler(StandardLocation.SOURCE_PATH));
    folders.add(ofCompiler(StandardLocation.CLASS_PATH));
    // In a jar, javac sees only the folders that could be packages, and so not META-INF.
    folders.add(path -> Optional.ofNullable(getClass().getResourceAsStream("/" + path)));
    return folders;
  }

  /** Gradle shows a compile none of its resources, but keeps them at a known place. */
  private Optional<Path> gradleResources() {
    try {
      Path probe = Path.of(filer.getResource(StandardLocation.CLASS_OUTPUT, "", PROBE).toUri());
      Matcher output = GRADLE_OUTPUT.matcher(probe.toString().replace('\\', '/'));
      return output.matches()
          ? Optional.of(Path.of(output.group(1), "src", output.group(2), "resources"))
          : Optional.empty();
    } catch (IOException | RuntimeException notOnDisk) {
      return Optional.empty();
    }
  }

  private static Folder onDisk(Path folder) {
    return path -> {
      try {
        Path file = folder.resolve(path);
        return Files.isRegularFile(file)
            ? Optional.of(Files.newInputStream(file))
            : Optional.empty();
      } catch (InvalidPathException noSuchName) {
        return Optional.empty();
      }
    };
  }

  private Folder ofCompiler(StandardLocation location) {
    return path -> {
      try {
        return Optional.of(filer.getResource(location, "", path).openInputStream());
      } catch (IOException | RuntimeException notThere) {
        // Compilers differ in what they throw for a file or a location that they lack.
        return Optional.empty();
      }
    };
  }
}
