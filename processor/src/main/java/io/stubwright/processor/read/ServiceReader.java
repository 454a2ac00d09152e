package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Api;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Method;
import io.stubwright.processor.model.Service;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Reads one {@code RpcService}. */
public final class ServiceReader {
  private final Reading reading;
  private final TypeElement type;
  private final Site site;

  ServiceReader(Compilation compilation, TypeElement type, Origins origins) {
    this.reading = new Reading(compilation, type, origins);
    this.type = type;
    this.site = reading.at(new Site(origins.root(), ""), type, Mirrors.name(type));
  }

  /**
   * Reads a service of the sources.
   *
   * @param generatedNames the classes that will be written for it
   * @throws NotYet if it needs what another processor has yet to write
   */
  public static Outcome read(
      Compilation compilation, TypeElement type, List<ClassName> generatedNames) {
    Origins origins = new Origins(type);
    ServiceReader reader = new ServiceReader(compilation, type, origins);
    for (ClassName name : generatedNames) {
      if (compilation.isSource(name.canonicalName())) {
        reader.reading.report(
            Problem.GENERATED_NAME_TAKEN, reader.site, name.simpleName() + " exists");
      }
    }
    Api api = reader.read().map(Api::of).orElse(null);
    return new Outcome(
        api,
        reader.findings(),
        origins,
        Map.of(SourceFacts.path(type), reader.reading.facts.text()));
  }

  List<Finding> findings() {
    return reading.findings.stream().distinct().toList();
  }

  Optional<Service> read() {
    if (type.getKind() != ElementKind.INTERFACE
        || !type.getTypeParameters().isEmpty()
        || Mirrors.has(type, Modifier.SEALED)
        || Mirrors.has(type, Modifier.PRIVATE)) {
      reading.report(Problem.NOT_A_SERVICE, site, "it cannot be a service");
      return Optional.empty();
    }
    reading.use(type, site);
    reading.origins.put(site, "type", Mirrors.qualified(type));
    Anno anno = Anno.rpc(reading.annotations.on(type), "RpcService").orElseThrow();
    List<Signature> signatures = Signature.of(reading, type, site);
    List<Anno> inherited = serviceAnnotations(type);
    DeclarationReader declarations =
        new DeclarationReader(
            reading, new CodecReader(reading, classes(inherited, "codecs"), site));
    UsageCheck usage = new UsageCheck(reading);
    ErrorReader errors = new ErrorReader(reading, declarations.types(), usage);
    List<ClassName> serviceErrors =
        errors.read(
            classes(inherited, "errors").stream()
                .flatMap(name -> reading.type(name, site).stream())
                .map(Element::asType)
                .toList(),
            true,
            site);
    MethodReader methodReader =
        new MethodReader(reading, declarations.types(), errors, usage, anno.value());
    List<Method> methods =
        signatures.stream().flatMap(s -> methodReader.read(s, site).stream()).toList();
    declarations.readAll();
    Catalog catalog = new Catalog(Collections.unmodifiableMap(reading.declarations));
    if (reading.isWhole()) {
      reading.lateChecks.forEach(check -> check.accept(catalog));
    }
    if (!reading.findings.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Service(
            ClassName.get(type),
            anno.value(),
            anno.text("paramStructure", "").equals("BY_POSITION"),
            methods,
            errors.all(),
            serviceErrors,
            catalog,
            reading.facts.javadoc(type).doc(reading.isDeprecated(type)),
            surroundings()));
  }

  /** A service that extends another keeps its errors and codecs. */
  private List<Anno> serviceAnnotations(TypeElement service) {
    List<Anno> all = new ArrayList<>();
    Anno.rpc(reading.annotations.on(service), "RpcService").ifPresent(all::add);
    reading
        .supertypes(service, site)
        .forEach(parent -> all.addAll(serviceAnnotations(Mirrors.element(parent))));
    return all;
  }

  private static List<String> classes(List<Anno> annotations, String attribute) {
    return annotations.stream()
        .flatMap(a -> a.list(attribute, String.class).stream())
        .distinct()
        .toList();
  }

  private Service.Surroundings surroundings() {
    Elements elements = reading.compilation.elements();
    ModuleElement module = elements.getModuleOf(type);
    if (module != null && !module.isUnnamed()) {
      // The user's module need not require the runtime transitively.
      reading.suppressions.add("exports");
    }
    boolean isPublic = true;
    for (Element outer = type; outer instanceof TypeElement; outer = Mirrors.enclosing(outer)) {
      isPublic &= Mirrors.has(outer, Modifier.PUBLIC);
    }
    return new Service.Surroundings(
        isPublic,
        List.copyOf(reading.suppressions),
        typeNames(elements.getAllMembers(type)),
        typeNames(elements.getPackageOf(type).getEnclosedElements()));
  }

  private static Set<String> typeNames(List<? extends Element> elements) {
    return ElementFilter.typesIn(elements).stream()
        .map(Mirrors::name)
        .collect(Collectors.toUnmodifiableSet());
  }
}
