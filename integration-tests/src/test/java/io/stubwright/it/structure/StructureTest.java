package io.stubwright.it.structure;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds, from the bytecode, what the architecture promises. */
class StructureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .withImportOption(location -> !location.contains("/io/stubwright/examples/"))
          .importPackages("io.stubwright");

  /** What {@code Class} can do with no look at members, and so with no {@code opens}. */
  private static final Set<String> PLAIN_CLASS_METHODS =
      Set.of(
          "cast",
          "desiredAssertionStatus",
          "getModule",
          "getName",
          "getResourceAsStream",
          "getSimpleName",
          "isAssignableFrom",
          "isInstance");

  /** It finds the JDK's virtual threads, once, which Java 17 bytecode cannot name. */
  private static final String VIRTUAL_THREADS = "io.stubwright.internal.util.VirtualThreads";

  @Test
  void roomsDependOneWay() {
    // A module's facades call into its rooms, and the rooms use its public types.
    slices()
        .matching("io.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAnyPackage("io.stubwright", "io.stubwright.http", "io.stubwright.ws"),
            resideInAnyPackage("..internal.."))
        .check(LIBRARY);
  }

  @Test
  void onlyTheReaderAndTheProcessorItselfTouchTheCompiler() {
    noClasses()
        .that()
        .resideInAPackage("io.stubwright.processor.*..")
        .and()
        .resideOutsideOfPackage("io.stubwright.processor.read..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "javax.lang.model.element", "javax.lang.model.type", "javax.lang.model.util")
                .and(not(equivalentTo(Modifier.class))))
        .check(LIBRARY);
  }

  @Test
  void theRuntimeUsesNoReflectionOrDataBinding() {
    List<JavaClass> runtime =
        LIBRARY.stream()
            .filter(type -> !type.getName().matches("io.stubwright.(processor|testkit).*"))
            .filter(type -> !type.getName().equals(VIRTUAL_THREADS))
            .toList();

    assertThat(runtime)
        .map(JavaClass::getSimpleName)
        .contains("RpcEndpoint", "RpcHttpServer", "RpcWsServer", "RedisHub");
    assertThat(reflectiveUses(runtime.stream())).isEmpty();
  }

  @Test
  void norDoesGeneratedCode() throws IOException {
    Path sources = Path.of("target", "generated-test-sources", "test-annotations");
    Set<String> generated;
    try (Stream<Path> files = Files.walk(sources)) {
      generated =
          files
              .map(file -> sources.relativize(file).toString().replace(File.separatorChar, '.'))
              .filter(name -> name.endsWith(".java"))
              .collect(Collectors.toSet());
    }
    List<JavaClass> classes =
        new ClassFileImporter()
            .importPath("target/test-classes").stream()
                .filter(type -> generated.contains(type.getName().split("\\$", 2)[0] + ".java"))
                .toList();

    assertThat(classes).map(JavaClass::getSimpleName).contains("LabDispatcher", "LabClient");
    assertThat(reflectiveUses(classes.stream())).isEmpty();
  }

  @Test
  void theCheckFindsWhatItLooksFor() {
    assertThat(reflectiveUses(new ClassFileImporter().importClasses(Reflective.class).stream()))
        .hasSize(5);
  }

  static final class Reflective {
    String everything(JsonNode node) throws ReflectiveOperationException {
      Object field = String.class.getField("CASE_INSENSITIVE_ORDER").get(null);
      return JsonMapper.shared().writeValueAsString(field) + node.toString();
    }
  }

  private static List<String> reflectiveUses(Stream<JavaClass> classes) {
    return classes
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(StructureTest::isReflective)
        .map(JavaAccess::getDescription)
        .toList();
  }

  private static boolean isReflective(JavaAccess<?> access) {
    String owner = access.getTargetOwner().getName();
    if (owner.equals("java.lang.invoke.VarHandle")
        || access.getName().equals("byteArrayViewVarHandle")) {
      // Reads eight bytes of an array at once. Any other way to get such a handle is still found.
      return false;
    }
    if (owner.equals("java.lang.Class")) {
      return !PLAIN_CLASS_METHODS.contains(access.getName());
    }
    if (owner.equals("tools.jackson.databind.JsonNode")
        || owner.startsWith("tools.jackson.databind.node.")) {
      // A node prints itself through a mapper.
      return access.getName().equals("toString") || access.getName().equals("toPrettyString");
    }
    return owner.matches(
        "(java.lang.(reflect|invoke)|java.beans|tools.jackson.databind|com.fasterxml)\\..*"
            + "|java.util.ServiceLoader|java.lang.ClassLoader");
  }
}
