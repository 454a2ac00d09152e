package io.stubwright.processor.read;

import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.ConstraintReader;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.MixinReader;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.constraint.RuleReader;
import io.stubwright.processor.read.declaration.AssertionReader;
import io.stubwright.processor.read.declaration.ConstantReader;
import io.stubwright.processor.read.declaration.ContentsReader;
import io.stubwright.processor.read.declaration.Conversions;
import io.stubwright.processor.read.declaration.CreatorReader;
import io.stubwright.processor.read.declaration.DeclarationReader;
import io.stubwright.processor.read.declaration.EnumReader;
import io.stubwright.processor.read.declaration.InclusionReader;
import io.stubwright.processor.read.declaration.MemberReader;
import io.stubwright.processor.read.declaration.MemberTypeReader;
import io.stubwright.processor.read.declaration.ResultOnlyCheck;
import io.stubwright.processor.read.declaration.StrictLayoutReader;
import io.stubwright.processor.read.declaration.StructReader;
import io.stubwright.processor.read.declaration.Subtypes;
import io.stubwright.processor.read.declaration.UnionReader;
import io.stubwright.processor.read.declaration.Unwrapping;
import io.stubwright.processor.read.declaration.WrapperReader;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Origins;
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
import io.stubwright.processor.read.method.SignatureReader;
import io.stubwright.processor.read.property.PropertyReader;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.ClassQueue;
import io.stubwright.processor.read.type.CodecReader;
import io.stubwright.processor.read.type.FallbackReader;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
import javax.lang.model.element.TypeElement;

/** The readers of one service, wired together. They last for one reading. */
final class ServiceWiring {
  final Findings findings = new Findings();
  final LateChecks lateChecks = new LateChecks();
  final Unwrapping unwrapping;
  final AnnotationReader annotationReader;
  final ServiceSettings settings;
  final SourceFacts facts;
  final TypeLookup lookup;
  final Visibility visibility;
  final DocReader docs;
  final MixinReader mixins;
  final CodecReader codecs;
  final SignatureReader signatures;
  final ErrorReader errors;
  final MethodReader methods;
  final ResultOnlyCheck resultsOnly;
  final DeclarationReader declarations;
  final FallbackReader fallback;
  final HandoverCheck handoverCheck;
  final SharingReader sharing;

  ServiceWiring(
      Readings readings, TypeElement type, Site site, Origins origins, Handover handover) {
    Symbols symbols = readings.symbols();
    annotationReader = AnnotationReader.ofService(symbols, type);
    unwrapping = new Unwrapping(findings, annotationReader.mode());
    facts = new SourceFacts(symbols);
    lookup = new TypeLookup(symbols, findings);
    settings = ServiceSettings.of(type, annotationReader, lookup, site);
    boolean hasFallback = settings.fallback() != null;
    visibility = new Visibility(symbols, findings, symbols.elements().getPackageOf(type));
    docs = new DocReader(symbols, annotationReader, facts);
    mixins = new MixinReader(symbols, annotationReader, findings, lookup);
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
    sharing = new SharingReader(readings, annotationReader, lookup, types, usage);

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
    resultsOnly = new ResultOnlyCheck(findings, hasFallback);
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
                hasFallback),
            classes,
            lookup);
    MemberTypeReader memberTypes =
        new MemberTypeReader(symbols, annotationReader, findings, lookup, types);
    MemberReader members =
        new MemberReader(
            annotationReader,
            findings,
            annotationCheck,
            docs,
            literals,
            memberTypes,
            new InclusionReader(symbols, annotationReader.mode(), findings, visibility),
            visibility);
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
            new ContentsReader(symbols, annotationReader, findings, visibility, types, resultsOnly),
            new ConstantReader(annotationReader, findings));
  }
}
