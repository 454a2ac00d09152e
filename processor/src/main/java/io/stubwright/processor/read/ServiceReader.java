package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Api;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Method;
import io.stubwright.processor.model.Service;
import io.stubwright.processor.model.Sharing;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.ConstraintReader;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.MixinReader;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.constraint.RuleReader;
import io.stubwright.processor.read.declaration.AssertionReader;
import io.stubwright.processor.read.declaration.ContentsReader;
import io.stubwright.processor.read.declaration.Conversions;
import io.stubwright.processor.read.declaration.CreatorReader;
import io.stubwright.processor.read.declaration.DeclarationReader;
import io.stubwright.processor.read.declaration.EnumReader;
import io.stubwright.processor.read.declaration.MemberReader;
import io.stubwright.processor.read.declaration.MemberTypeReader;
import io.stubwright.processor.read.declaration.ResultOnlyCheck;
import io.stubwright.processor.read.declaration.StrictLayoutReader;
import io.stubwright.processor.read.declaration.StructReader;
import io.stubwright.processor.read.declaration.Subtypes;
import io.stubwright.processor.read.declaration.UnionReader;
import io.stubwright.processor.read.declaration.Unwrapping;
import io.stubwright.processor.read.declaration.WrapperReader;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.fallback.Handover;
import io.stubwright.processor.read.fallback.HandoverCheck;
import io.stubwright.processor.read.jackson.Introspection;
import io.stubwright.processor.read.jackson.JacksonLayoutReader;
import io.stubwright.processor.read.literal.LiteralReader;
import io.stubwright.processor.read.method.ErrorReader;
import io.stubwright.processor.read.method.MethodReader;
import io.stubwright.processor.read.method.ParamReader;
import io.stubwright.processor.read.method.PolicyReader;
import io.stubwright.processor.read.method.ResultReader;
import io.stubwright.processor.read.method.Signature;
import io.stubwright.processor.read.method.SignatureReader;
import io.stubwright.processor.read.property.PropertyReader;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.ClassQueue;
import io.stubwright.processor.read.type.CodecReader;
import io.stubwright.processor.read.type.FallbackReader;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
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
  private final Findings findings = new Findings();
  private final Unwrapping unwrapping = new Unwrapping(findings);
  private final ResultOnlyCheck resultsOnly;
  private final LateChecks lateChecks = new LateChecks();
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;
  private final TypeLookup lookup;
  private final Visibility visibility;
  private final DocReader docs;
  private final CodecReader codecs;
  private final SignatureReader signatures;
  private final ErrorReader errors;
  private final MethodReader methods;
  private final DeclarationReader declarations;
  private final Handover handover;
  private final FallbackReader fallback;
  private final HandoverCheck handoverCheck;
  private final SharingReader sharing;

  /** Wires the readers of one service together. They last for one round. */
  ServiceReader(Symbols symbols, TypeElement type, Origins origins, Handover handover) {
    this.handover = handover;
    this.symbols = symbols;
    this.type = type;
    this.origins = origins;
    site = new Site(origins.root(), "", symbols::hasLine).at(type, Mirrors.name(type));
    annotationReader = AnnotationReader.ofService(symbols, type);
    facts = new SourceFacts(symbols);
    lookup = new TypeLookup(symbols, findings);
    visibility = new Visibility(symbols, findings, symbols.elements().getPackageOf(type));
    docs = new DocReader(symbols, annotationReader, facts);
    RuleReader rules = new RuleReader(symbols, annotationReader, lookup, visibility);
    ConstraintReader constraints =
        new ConstraintReader(annotationReader, rules, findings, lateChecks);
    AnnotationCheck annotationCheck = new AnnotationCheck(findings, constraints);

    UserClassReader classes = new UserClassReader(symbols, annotationReader, lookup, visibility);
    LiteralReader literals = new LiteralReader(symbols, findings, lateChecks, classes);
    ClassQueue queue = new ClassQueue();
    fallback = new FallbackReader(symbols, findings, lookup, visibility, handover);
    handoverCheck = new HandoverCheck(symbols, annotationReader, findings, classes, handover);
    codecs = new CodecReader(symbols, annotationReader, findings, lookup, visibility, fallback);
    TypeReader types =
        new TypeReader(
            symbols, annotationReader, findings, lookup, visibility, constraints, codecs, queue);
    UsageCheck usage = new UsageCheck(symbols, findings, origins, lateChecks);
    sharing = new SharingReader(symbols, annotationReader, lookup, types, usage);

    signatures = new SignatureReader(symbols, annotationReader, facts, lookup, annotationCheck);
    errors =
        new ErrorReader(
            symbols,
            annotationReader,
            findings,
            origins,
            lookup,
            visibility,
            docs,
            classes,
            types,
            usage);
    ParamReader params =
        new ParamReader(facts, findings, origins, lateChecks, literals, types, usage);
    ResultReader results = new ResultReader(findings, constraints, literals, types, usage);
    PolicyReader policies = new PolicyReader(findings);
    methods =
        new MethodReader(
            findings, origins, visibility, annotationCheck, errors, params, results, policies);

    PropertyReader propertyReader = new PropertyReader(annotationReader, findings, visibility);
    resultsOnly = new ResultOnlyCheck(findings, namesFallback());
    CreatorReader creators = new CreatorReader(symbols, annotationReader, facts, visibility);
    StrictLayoutReader strictRules =
        new StrictLayoutReader(symbols, findings, origins, visibility, annotationCheck, creators);
    JacksonLayoutReader jacksonRules =
        new JacksonLayoutReader(
            new Introspection(
                symbols,
                annotationReader,
                new MethodBodies(symbols),
                facts,
                visibility,
                findings,
                namesFallback()),
            classes,
            lookup);
    MemberTypeReader memberTypes =
        new MemberTypeReader(symbols, annotationReader, findings, lookup, types);
    MemberReader members =
        new MemberReader(
            annotationReader, findings, annotationCheck, docs, literals, memberTypes, visibility);
    AssertionReader assertions =
        new AssertionReader(symbols, findings, visibility, annotationCheck, constraints);
    StructReader structs =
        new StructReader(
            annotationReader,
            findings,
            origins,
            propertyReader,
            strictRules,
            jacksonRules,
            members,
            assertions,
            unwrapping,
            resultsOnly);
    Conversions conversions =
        new Conversions(symbols, annotationReader, findings, visibility, resultsOnly);
    EnumReader enums =
        new EnumReader(
            symbols,
            annotationReader,
            findings,
            origins,
            visibility,
            annotationCheck,
            docs,
            conversions);
    WrapperReader wrappers =
        new WrapperReader(
            symbols,
            annotationReader,
            findings,
            visibility,
            annotationCheck,
            types,
            enums,
            conversions);
    Subtypes subtypes = new Subtypes(symbols, annotationReader, lookup, classes, wrappers);
    UnionReader unions =
        new UnionReader(symbols, annotationReader, findings, lateChecks, classes, types, subtypes);
    declarations =
        new DeclarationReader(
            symbols,
            findings,
            origins,
            annotationCheck,
            docs,
            classes,
            queue,
            structs,
            unions,
            enums,
            wrappers,
            subtypes,
            new ContentsReader(
                symbols, annotationReader, findings, visibility, types, resultsOnly));
  }

  /**
   * Reads a service of the sources.
   *
   * @param generatedNames the classes that will be written for it
   * @throws NeedsLaterRound if it needs what another processor has yet to write
   */
  public static ReadResult read(Symbols symbols, TypeElement type, List<ClassName> generatedNames) {
    Origins origins = new Origins(type);
    ServiceReading reading = ServiceReading.of(symbols, type, origins);
    List<Finding> findings = new ArrayList<>();
    for (ClassName name : generatedNames) {
      if (symbols.isSource(name.canonicalName())) {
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
    visibility.require(type, site);
    origins.putType(site, Mirrors.qualified(type));
    AnnotationUse annotation =
        AnnotationUse.rpc(annotationReader.on(type), "RpcService").orElseThrow();
    List<Signature> declared = signatures.read(type, site);
    List<AnnotationUse> inherited = serviceAnnotations(type);
    new MixinReader(symbols, annotationReader, findings, lookup)
        .addAll(classes(inherited, "mixins"), site);
    codecs.addOfService(classes(inherited, "codecs"), site);
    classes(inherited, "fallback").stream()
        .findFirst()
        .ifPresent(name -> fallback.use(name, annotationReader.mode(), site));
    List<ClassName> serviceErrors =
        errors.read(
            classes(inherited, "errors").stream()
                .flatMap(name -> lookup.require(name, site).stream())
                .map(Element::asType)
                .toList(),
            true,
            site);
    List<Method> served = methods.readAll(declared, annotation.value(), site);
    List<TypeUse> offered = sharing.offered(type, site);
    Catalog nested = declarations.readAll();
    resultsOnly.run(nested, served);
    Catalog catalog = unwrapping.apply(nested);
    lateChecks.run(catalog, findings.mistakes());
    ClassName binder = fallback.fallback();
    if (binder != null && handover.learn(findings.mistakes(), catalog)) {
      return null;
    }
    Service.Fallback binding =
        binder == null
            ? null
            : new Service.Fallback(
                binder,
                annotationReader.mixins().all(),
                handover.inspection(findings.mistakes(), catalog));
    Service service =
        new Service(
            ClassName.get(type),
            annotation.value(),
            annotation.text("paramStructure", "").equals("BY_POSITION"),
            annotationReader.mode(),
            served,
            errors.all(),
            serviceErrors,
            catalog,
            docs.of(type),
            surroundings(),
            binding,
            new Sharing(offered, sharing.parents(type, site)));
    if (binding != null) {
      handoverCheck.check(
          fallback.uses(service.rootsAndShared(), catalog, site),
          binding.inspection(),
          codecs::hasCodec,
          site);
    }
    return outcome(service);
  }

  private ServiceReading outcome(@Nullable Service service) {
    Advice advice = new Advice(symbols, annotationReader, fallback.fallback() != null);
    List<Finding> errors =
        new Diagnosis(symbols, advice)
            .of(
                findings.mistakes().stream()
                    .filter(mistake -> !handover.settles(mistake))
                    .toList());
    return new ServiceReading(
        errors.isEmpty() ? service : null, errors, findings.remarks(), facts.text());
  }

  /** A service that extends another keeps its errors, codecs and fallback. */
  private List<AnnotationUse> serviceAnnotations(TypeElement service) {
    List<AnnotationUse> all = new ArrayList<>();
    AnnotationUse.rpc(annotationReader.on(service), "RpcService").ifPresent(all::add);
    lookup
        .supertypes(service, site)
        .forEach(parent -> all.addAll(serviceAnnotations(Mirrors.element(parent))));
    return all;
  }

  private boolean namesFallback() {
    return classes(serviceAnnotations(type), "fallback").stream()
        .limit(1)
        .anyMatch(name -> !name.equals("io.stubwright.spi.Fallback"));
  }

  private static List<String> classes(List<AnnotationUse> annotations, String attribute) {
    return annotations.stream()
        .flatMap(a -> a.list(attribute, String.class).stream())
        .distinct()
        .toList();
  }

  private Service.Surroundings surroundings() {
    Elements elements = symbols.elements();
    boolean isPublic = true;
    for (Element outer = type; outer instanceof TypeElement; outer = Mirrors.enclosing(outer)) {
      isPublic &= Mirrors.has(outer, Modifier.PUBLIC);
    }
    return new Service.Surroundings(
        isPublic,
        visibility.suppressions(),
        typeNames(elements.getAllMembers(type)),
        typeNames(elements.getPackageOf(type).getEnclosedElements()));
  }

  private static Set<String> typeNames(List<? extends Element> elements) {
    return ElementFilter.typesIn(elements).stream()
        .map(Mirrors::name)
        .collect(Collectors.toUnmodifiableSet());
  }
}
