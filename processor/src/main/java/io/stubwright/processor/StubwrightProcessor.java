package io.stubwright.processor;

import com.google.auto.service.AutoService;
import com.palantir.javapoet.ClassName;
import io.stubwright.processor.emit.JavaSources;
import io.stubwright.processor.emit.openrpc.OpenRpc;
import io.stubwright.processor.imports.DocumentFolders;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.read.ApiReader;
import io.stubwright.processor.read.ImplementationCheck;
import io.stubwright.processor.read.ReadResult;
import io.stubwright.processor.read.Readings;
import io.stubwright.processor.read.ServiceReader;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.ParameterOwners;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.kotlin.Kotlin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Writes the dispatcher, client, error table and OpenRPC document of each {@code RpcService}, the
 * document of each {@code RpcApi}, and the service of each {@code RpcImport}. The compiler makes
 * one for each compile, on one thread.
 *
 * <p>This class is supported API, so that a test can give it to a compiler: {@code
 * javac().withProcessors(new StubwrightProcessor())} with Google's compile-testing. An instance
 * serves one compile only. The packages below this one are internal.
 */
@AutoService(Processor.class)
public final class StubwrightProcessor extends AbstractProcessor {
  private static final String SERVICE = "io.stubwright.RpcService";
  private static final String API = "io.stubwright.RpcApi";
  private static final String IMPORT = "io.stubwright.RpcImport";
  private static final String TYPESCRIPT = "stubwright.typescript";

  /** An annotated element, by name because elements do not outlast their round. */
  private record Job(String annotation, String name, boolean isPackage) {
    boolean isImport() {
      return annotation.equals(IMPORT);
    }
  }

  /** What the jobs of one round work with. */
  private record Tools(
      Readings readings, JavaSources sources, ConsumerFiles files, BaselineCheck baseline) {}

  private final List<Job> waiting = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private final Set<List<Object>> causes = new HashSet<>();

  /** Whether the latest round has written imported sources. */
  private boolean hasImported;

  private @Nullable Symbols symbols;
  private @Nullable BaselineCheck baseline;
  private @Nullable Crashes crashes;

  /** Makes a processor for one compile. */
  public StubwrightProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("io.stubwright.*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(TYPESCRIPT, BaselineCheck.BASELINE, BaselineCheck.ACCEPT, DocumentFolders.OPTION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  // Unclaimed, our annotations would fail a build that has -Xlint:all and -Werror.
  @SuppressWarnings("DoNotClaimAnnotations")
  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (crashes == null) {
      crashes = new Crashes(processingEnv.getMessager());
    }
    Crashes known = crashes;
    known.guard("the compile", null, () -> processRound(annotations, round, known));
    ParameterOwners.endRound();
    return true;
  }

  private void processRound(
      Set<? extends TypeElement> annotations, RoundEnvironment round, Crashes crashes) {
    if (symbols == null) {
      symbols = new Symbols(processingEnv, Kotlin::new);
      if (OldJacksonCheck.isOldOnClassPath(processingEnv.getElementUtils())) {
        // Not a warning: the program may well work, and -Werror would refuse it.
        processingEnv.getMessager().printMessage(Diagnostic.Kind.NOTE, OldJacksonCheck.NOTE);
      }
    }
    if (baseline == null) {
      baseline = new BaselineCheck(processingEnv, Set.of(SERVICE, API));
    }
    symbols.startRound(round);
    ConsumerFiles files = new ConsumerFiles(symbols);
    Tools tools =
        new Tools(new Readings(symbols), new JavaSources(files::document), files, baseline);
    Optional<Finding> stale =
        hasImported ? EarlierImport.check(round.getRootElements()) : Optional.empty();
    if (stale.isPresent()) {
      report(stale.get());
      waiting.clear();
      return;
    }
    hasImported = false;
    List<Job> jobs = jobs(annotations, round);
    jobs.sort(Comparator.comparing(job -> !job.isImport()));
    for (Job job : jobs) {
      // A service may use imported types, of which this round sees none or an earlier build's.
      if (hasImported && !job.isImport()) {
        waiting.add(job);
      } else {
        runOrDefer(job, tools, crashes);
      }
    }
    // The methods of a service with mistakes would all seem to be removed.
    if (reported.isEmpty() && !crashes.any()) {
      baseline.endRound(round.processingOver());
    }
  }

  /** The waiting jobs and those of this round. Reports annotations that no job would see. */
  private List<Job> jobs(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    List<Job> jobs = new ArrayList<>(waiting);
    waiting.clear();
    for (TypeElement annotation : annotations) {
      String name = annotation.getQualifiedName().toString();
      for (Element element : round.getElementsAnnotatedWith(annotation)) {
        if (ImplementationCheck.ANNOTATIONS.contains(name)) {
          ImplementationCheck.check(element, annotation).ifPresent(this::report);
        } else if (name.equals(SERVICE) || name.equals(API) || name.equals(IMPORT)) {
          String qualified = ((QualifiedNameable) element).getQualifiedName().toString();
          jobs.add(new Job(name, qualified, element instanceof PackageElement));
        }
      }
    }
    return jobs;
  }

  private void runOrDefer(Job job, Tools tools, Crashes crashes) {
    Elements elements = processingEnv.getElementUtils();
    Function<String, QualifiedNameable> find =
        job.isPackage() ? elements::getPackageElement : elements::getTypeElement;
    QualifiedNameable element = find.apply(job.name());
    crashes.guard(
        job.name(),
        element,
        () -> {
          try {
            if (job.isImport()) {
              runImport(element, tools.readings().symbols());
            } else {
              run(job, element, tools);
            }
          } catch (NeedsLaterRound incomplete) {
            waiting.add(job);
          }
        });
  }

  private void runImport(QualifiedNameable element, Symbols symbols) {
    ImportRun run = new ImportRun(symbols, element);
    run.write().ifPresent(this::report);
    hasImported |= run.hasWritten();
  }

  private void run(Job job, QualifiedNameable element, Tools tools) {
    Readings readings = tools.readings();
    boolean isService = job.annotation().equals(SERVICE);
    ReadResult outcome =
        isService && element instanceof TypeElement type
            ? ServiceReader.read(readings, type, JavaSources.names(ClassName.get(type)))
            : ApiReader.read(readings, element);
    outcome.findings().forEach(this::report);
    outcome.remarks().forEach(remark -> print(remark.kind(), remark.message(), remark.element()));
    Api api = outcome.api();
    if (api == null) {
      return;
    }
    Service service = isService ? api.services().get(0) : null;
    Output output = new Output(processingEnv.getFiler(), element);
    OpenRpc document = tools.files().document(api);
    tools.baseline().check(api.name(), document, outcome.origins());
    try {
      if (service != null) {
        output.sources(tools.sources().of(service, document));
      }
      output.resources(outcome.resources());
      output.resources(tools.files().of(api, document, service, wantsTypeScript(element)));
    } catch (IOException e) {
      report(new Finding(Problem.CANNOT_WRITE, job.name() + ": " + e.getMessage(), element));
    }
  }

  /** An option with no value is a switch that is on. */
  private boolean wantsTypeScript(Element element) {
    String value = processingEnv.getOptions().getOrDefault(TYPESCRIPT, "false");
    boolean wanted = value == null || value.equalsIgnoreCase("true");
    if (!wanted && !"false".equalsIgnoreCase(value)) {
      report(new Finding(Problem.BAD_OPTION, TYPESCRIPT + " is \"" + value + "\"", element));
    }
    return wanted;
  }

  private void report(Finding finding) {
    // Each service that reaches a class finds its mistakes, by a path of its own.
    if (causes.add(List.of(finding.problem(), finding.cause(), finding.element()))) {
      print(Diagnostic.Kind.ERROR, finding.message(), finding.element());
    }
  }

  /** A service is read again for each {@code RpcApi} that lists it, but is reported once. */
  private void print(Diagnostic.Kind kind, String message, Element element) {
    // ECJ cannot tell the package of every parameter.
    Element member =
        element.getKind() == ElementKind.PARAMETER ? Mirrors.enclosing(element) : element;
    String place =
        processingEnv.getElementUtils().getPackageOf(member).getQualifiedName().toString();
    if (reported.add(place + message)) {
      processingEnv.getMessager().printMessage(kind, message, element);
    }
  }
}
