package io.stubwright.it.structure;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
          "getInterfaces",
          "getModule",
          "getName",
          "getResourceAsStream",
          "getSimpleName",
          "isAssignableFrom",
          "isInstance");

  /** It finds the JDK's virtual threads, once, which Java 17 bytecode cannot name. */
  private static final String VIRTUAL_THREADS = "io.stubwright.internal.util.VirtualThreads";

  /** It finds two methods of Tomcat's, once, whose jars cannot be on its module path. */
  private static final String TOMCAT_SESSIONS = "io.stubwright.servlet.internal.ws.TomcatSessions";

  /** It finds, once each, the members of Kotlin classes that Java source cannot name. */
  private static final String KOTLIN_CALL = "io.stubwright.spi.KotlinCall";

  /** They look at Spring's beans and at the class path, while the application starts. */
  private static final String SPRING_START_UP =
      "io.stubwright.spring.internal.(discovery|transaction|client|.*Configuration|.*MvcCors|web.Ended).*";

  /** About 25 files, not counting the one that describes it. */
  private static final int FULL_ROOM = 26;

  @Test
  void roomsDependOneWay() {
    // A module's facades call into its rooms, and the rooms use its public types.
    slices()
        .matching("io.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideOutsideOfPackage("..internal.."), resideInAnyPackage("..internal.."))
        .check(LIBRARY);
  }

  @ParameterizedTest
  @CsvSource({
    "io.stubwright, RpcEndpoint|RpcChannel|RpcHub|RpcInProcess|RpcTransports",
    "io.stubwright.http, RpcHttpServer|RpcHttpHandler|RpcHttpClient",
    "io.stubwright.ws, RpcWsServer|RpcWsClient",
    "io.stubwright.jackson, Jackson2Fallback|Jackson3Fallback",
    "io.stubwright.redis, RedisHub|RedisRateLimitStore"
  })
  void noRoomReachesIntoAFacadeOrItsBuilder(String module, String facades) {
    noClasses()
        .that()
        .resideInAPackage(module + ".internal..")
        .and()
        // These two serve the hosts of other modules, which know an endpoint only by its facade.
        .resideOutsideOfPackages("io.stubwright.internal.host", "io.stubwright.internal.options")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(Pattern.quote(module) + "\\.(" + facades + ")(\\$Builder)?")
        .check(LIBRARY);
  }

  @Test
  void aModuleWithRoomsKeepsOnlyItsPublicTypesInItsOwnPackage() {
    Set<String> modules =
        filesByPackage().keySet().stream()
            .filter(name -> name.contains(".internal"))
            .map(name -> name.substring(0, name.indexOf(".internal")))
            .collect(Collectors.toSet());

    assertThat(modules).contains("io.stubwright", "io.stubwright.http", "io.stubwright.ws");
    assertThat(modules.stream().flatMap(module -> filesByPackage().get(module).stream()))
        .filteredOn(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
        .map(JavaClass::getSimpleName)
        .containsExactly("PackageAccess");
  }

  @Test
  void noRoomIsOverfullAndEachSaysWhatItIsFor() throws IOException {
    Set<String> described;
    try (Stream<Path> files =
        Files.find(Path.of(".."), 12, (file, unused) -> file.endsWith("package-info.java"))) {
      described =
          files
              .map(file -> file.getParent().toString().replace(File.separatorChar, '.'))
              .filter(folder -> folder.contains(".src.main.java.") && !folder.contains(".target."))
              .map(folder -> folder.replaceFirst(".*\\.src\\.main\\.java\\.", ""))
              .collect(Collectors.toSet());
    }
    Map<String, List<JavaClass>> rooms = filesByPackage();

    assertThat(described).containsAll(rooms.keySet());
    // These two are the tables of contents, for users and for generated code.
    rooms.keySet().removeAll(Set.of("io.stubwright", "io.stubwright.spi"));
    assertThat(rooms)
        .allSatisfy(
            (name, types) -> assertThat(types).as(name).hasSizeLessThanOrEqualTo(FULL_ROOM));
  }

  private static Map<String, List<JavaClass>> filesByPackage() {
    return LIBRARY.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .collect(Collectors.groupingBy(JavaClass::getPackageName));
  }

  /** The API comparison covers that package, so whatever is public there is supported for good. */
  @Test
  void theProcessorIsTheOnlyPublicClassOfItsPackage() {
    assertThat(filesByPackage().get("io.stubwright.processor"))
        .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .map(JavaClass::getSimpleName)
        .containsExactly("StubwrightProcessor");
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
            // The one exception at request time, which a service asks for by name.
            .filter(type -> !type.getName().startsWith("io.stubwright.jackson."))
            .filter(type -> !type.getName().equals(VIRTUAL_THREADS))
            .filter(type -> !type.getName().equals(TOMCAT_SESSIONS))
            .filter(type -> !type.getName().equals(KOTLIN_CALL))
            // It asks for the container's class loader, once, when an application stops.
            .filter(type -> !type.getName().endsWith(".servlet.internal.http.IdleThreads"))
            .filter(type -> !type.getName().matches(SPRING_START_UP))
            .toList();

    assertThat(runtime)
        .map(JavaClass::getSimpleName)
        .contains("RpcEndpoint", "RpcHttpServer", "RpcWsServer", "RedisHub");
    assertThat(reflectiveUses(runtime.stream())).isEmpty();
  }

  @Test
  void nothingNeedsTheFallbackAndOnlyItsOwnRoomNeedsJackson2() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.stubwright.jackson..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.stubwright.jackson..")
        .check(LIBRARY);
    noClasses()
        .that()
        .haveNameMatching("io.stubwright.jackson.(Jackson3Fallback|internal.(tokens|three)).*")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("com.fasterxml..", "io.stubwright.jackson.internal.two")
                // Jackson 3 has these too.
                .and(resideOutsideOfPackage("com.fasterxml.jackson.annotation")))
        .check(LIBRARY);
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
    if (owner.matches("(tools|com.fasterxml).jackson.databind.(JsonNode|node\\..*)")) {
      // A node prints itself through a mapper.
      return access.getName().equals("toString") || access.getName().equals("toPrettyString");
    }
    return owner.matches(
        "(java.lang.(reflect|invoke)|java.beans|tools.jackson.databind|com.fasterxml)\\..*"
            + "|java.util.ServiceLoader|java.lang.ClassLoader");
  }
}
