package io.stubwright.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.JavaSources;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * What an earlier build of an import has left where this compile sees it.
 *
 * <p>Once javac 17 has loaded a record, it keeps the old components beside those of a generated
 * source of that name, and then crashes or writes a wrong class. So an import that has not changed
 * is left as it is, and the old classes of one that has are removed before they are loaded. Maven
 * and Gradle remove them by themselves.
 */
final class EarlierImport {
  private static final int FIRST_SOUND_JAVAC = 25;

  private final Symbols symbols;
  private final ClassName service;
  private final List<JavaFile> files;

  EarlierImport(Symbols symbols, ClassName service, List<JavaFile> files) {
    this.symbols = symbols;
    this.service = service;
    this.files = files;
  }

  boolean isInTheWay() {
    return Runtime.version().feature() < FIRST_SOUND_JAVAC
        && symbols
            .type(service.canonicalName())
            .filter(old -> old.getClass().getName().startsWith("com.sun.tools.javac."))
            .isPresent();
  }

  /** Whether it had the same sources, and compiled them all. */
  boolean isCurrent() {
    return files.stream().allMatch(this::hasSameSource)
        && Stream.concat(
                files.stream().map(file -> file.typeSpec().name()),
                JavaSources.names(service).stream().map(ClassName::simpleName))
            .allMatch(name -> classFile(name).isPresent());
  }

  /** Removes only classes that this compile will write again. */
  void remove() throws IOException {
    for (JavaFile file : files) {
      String name = file.typeSpec().name();
      Optional<Path> outer = classFile(name);
      if (outer.isPresent()) {
        // javac has listed the file, and would hold it against the name if it were gone.
        String canonical = service.peerClass(name).canonicalName();
        Files.write(outer.get(), emptyClass(canonical));
        symbols.type(canonical);
      }
      for (String each : binaryNames(name, file.typeSpec()).toList()) {
        Optional<Path> old = classFile(each);
        if (old.isPresent()) {
          Files.delete(old.get());
        }
      }
    }
  }

  private static byte[] emptyClass(String name) {
    ClassWriter out = new ClassWriter(0);
    out.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
    return out.toByteArray();
  }

  /** The error, if a record in or among these types has kept old components. */
  static Optional<Finding> check(Collection<? extends Element> types) {
    return spoiled(types)
        .map(
            type ->
                new Finding(
                    Problem.STALE_IMPORT,
                    "javac has loaded an older " + type.getQualifiedName(),
                    type));
  }

  private static Optional<TypeElement> spoiled(Collection<? extends Element> types) {
    return ElementFilter.typesIn(types).stream()
        .flatMap(
            type ->
                isSpoiled(type) ? Stream.of(type) : spoiled(type.getEnclosedElements()).stream())
        .findFirst();
  }

  private static boolean isSpoiled(TypeElement type) {
    return type.getKind() == ElementKind.RECORD
        && type.getRecordComponents().size()
            > ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
                .count();
  }

  private static Stream<String> binaryNames(String name, TypeSpec type) {
    return Stream.concat(
        Stream.of(name),
        type.typeSpecs().stream().flatMap(inner -> binaryNames(name + "$" + inner.name(), inner)));
  }

  private boolean hasSameSource(JavaFile file) {
    try {
      FileObject old = resource(StandardLocation.SOURCE_OUTPUT, file.typeSpec().name() + ".java");
      return file.toString().contentEquals(old.getCharContent(true));
    } catch (IOException | RuntimeException notThere) {
      return false;
    }
  }

  private Optional<Path> classFile(String name) {
    try {
      return Optional.of(Path.of(resource(StandardLocation.CLASS_OUTPUT, name + ".class").toUri()))
          .filter(Files::isRegularFile);
    } catch (IOException | RuntimeException notOnDisk) {
      return Optional.empty();
    }
  }

  private FileObject resource(StandardLocation location, String name) throws IOException {
    return symbols.environment().getFiler().getResource(location, service.packageName(), name);
  }
}
