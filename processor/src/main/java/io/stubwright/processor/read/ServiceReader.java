package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.model.service.Sharing;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.fallback.Handover;
import io.stubwright.processor.read.method.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Reads one {@code RpcService}. */
public final class ServiceReader {
  private final Symbols symbols;
  private final TypeElement type;
  private final Origins origins;
  private final Site site;
  private final Handover handover;
  private final ServiceWiring readers;
  private final Findings findings;

  ServiceReader(Readings readings, TypeElement type, Origins origins, Handover handover) {
    this.symbols = readings.symbols();
    this.type = type;
    this.origins = origins;
    this.handover = handover;
    site = new Site(origins.root(), "", symbols::hasLine).at(type, Mirrors.name(type));
    readers = new ServiceWiring(readings, type, site, origins, handover);
    findings = readers.findings;
  }

  /**
   * Reads a service of the sources.
   *
   * @param generatedNames the classes that will be written for it
   * @throws NeedsLaterRound if it needs what another processor has yet to write
   */
  public static ReadResult read(
      Readings readings, TypeElement type, List<ClassName> generatedNames) {
    Origins origins = new Origins(type);
    ServiceReading reading = readings.of(type, origins);
    List<Finding> findings = new ArrayList<>();
    for (ClassName name : generatedNames) {
      if (readings.symbols().isSource(name.canonicalName())) {
        String found = Mirrors.name(type) + ": " + name.simpleName() + " exists";
        findings.add(new Finding(Problem.GENERATED_NAME_TAKEN, found, type));
      }
    }
    findings.addAll(reading.findings());
    Service service = findings.isEmpty() ? reading.service() : null;
    return new ReadResult(
        service == null ? null : Api.of(service),
        findings,
        reading.remarks(),
        origins,
        Map.of(SourceFacts.path(type), reading.facts()));
  }

  /** Null if this reading has handed more to the fallback, so that another must follow. */
  @Nullable ServiceReading read() {
    if (type.getKind() != ElementKind.INTERFACE
        || !type.getTypeParameters().isEmpty()
        || Mirrors.has(type, Modifier.SEALED)
        || Mirrors.has(type, Modifier.PRIVATE)) {
      findings.report(Problem.NOT_A_SERVICE, site, "it cannot be a service");
      return outcome(null);
    }
    readers.visibility.require(type, site);
    origins.putType(site, Mirrors.qualified(type));
    AnnotationUse annotation =
        AnnotationUse.rpc(readers.annotationReader.on(type), "RpcService").orElseThrow();
    List<Signature> declared = readers.signatures.read(type, site);
    List<ClassName> serviceErrors = apply(readers.settings);
    List<Method> served = readers.methods.readAll(declared, annotation, site);
    List<TypeUse> offered = readers.sharing.offered(type, site);
    Catalog nested = readers.declarations.readAll();
    readers.resultsOnly.run(nested, served);
    Catalog catalog = readers.unwrapping.apply(nested);
    readers.lateChecks.run(catalog, findings.mistakes());
    ClassName binder = readers.fallback.fallback();
    if (binder == null) {
      findings.departures().forEach(departure -> findings.remark(departure.remark()));
    } else if (handover.learn(findings, catalog, served)) {
      return null;
    }
    Service.Fallback binding =
        binder == null
            ? null
            : new Service.Fallback(
                binder,
                readers.annotationReader.mixins().all(),
                handover.inspection(findings.mistakes(), catalog));
    Service service =
        new Service(
            ClassName.get(type),
            annotation.value(),
            readers.annotationReader.mode(),
            served,
            readers.errors.all(),
            serviceErrors,
            catalog,
            readers.docs.of(type),
            surroundings(),
            binding,
            new Sharing(offered, readers.sharing.parents(type, site)));
    if (binding != null) {
      readers.handoverCheck.check(
          readers.fallback.uses(service.rootsAndShared(), catalog, site),
          binding.inspection(),
          readers.codecs::hasCodec,
          site);
    }
    return outcome(service);
  }

  /** Tells the readers what the service names. Returns the errors that all its methods have. */
  private List<ClassName> apply(ServiceSettings settings) {
    readers.mixins.addAll(settings.mixins(), site);
    readers.codecs.addOfService(settings.codecs(), site);
    if (settings.fallback() != null) {
      readers.fallback.use(settings.fallback(), readers.annotationReader.mode(), site);
    }
    return readers.errors.read(
        settings.errors().stream()
            .flatMap(name -> readers.lookup.require(name, site).stream())
            .map(Element::asType)
            .toList(),
        true,
        site);
  }

  private ServiceReading outcome(@Nullable Service service) {
    Advice advice =
        new Advice(symbols, readers.annotationReader, readers.fallback.fallback() != null);
    List<Finding> errors =
        new Diagnosis(symbols, advice)
            .of(
                findings.mistakes().stream()
                    .filter(mistake -> !handover.settles(mistake))
                    .toList());
    return new ServiceReading(
        errors.isEmpty() ? service : null, errors, findings.remarks(), readers.facts.text());
  }

  private Service.Surroundings surroundings() {
    Elements elements = symbols.elements();
    boolean isPublic = true;
    for (Element outer = type; outer instanceof TypeElement; outer = Mirrors.enclosing(outer)) {
      isPublic &= Mirrors.has(outer, Modifier.PUBLIC);
    }
    return new Service.Surroundings(
        isPublic,
        readers.visibility.suppressions(),
        typeNames(elements.getAllMembers(type)),
        typeNames(elements.getPackageOf(type).getEnclosedElements()));
  }

  private static Set<String> typeNames(List<? extends Element> elements) {
    return ElementFilter.typesIn(elements).stream()
        .map(Mirrors::name)
        .collect(Collectors.toUnmodifiableSet());
  }
}
