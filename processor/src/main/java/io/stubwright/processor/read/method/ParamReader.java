package io.stubwright.processor.read.method;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Arms;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Param.Place;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.annotation.Swagger;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.literal.LiteralReader;
import io.stubwright.processor.read.text.Javadoc;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.VariableElement;

/** Reads the parameters of one method. */
public final class ParamReader {
  private static final Map<String, Place> PLACES =
      Map.of(
          "RpcParam",
          Place.PARAM,
          "RpcParams",
          Place.WHOLE,
          "RpcHeader",
          Place.HEADER,
          "RpcCookie",
          Place.COOKIE);
  private static final String TOKEN = "[\\w!#$%&'*+.^`|~-]+";

  /** The transport sets these headers itself, so a client cannot send its own. */
  private static final Set<String> TRANSPORT_HEADERS =
      Set.of(
          "connection",
          "content-encoding",
          "content-length",
          "content-type",
          "expect",
          "host",
          "transfer-encoding",
          "upgrade");

  private final SourceFacts facts;
  private final Findings findings;
  private final Origins origins;
  private final LateChecks lateChecks;
  private final LiteralReader literals;
  private final TypeReader types;
  private final UsageCheck usage;

  public ParamReader(
      SourceFacts facts,
      Findings findings,
      Origins origins,
      LateChecks lateChecks,
      LiteralReader literals,
      TypeReader types,
      UsageCheck usage) {
    this.facts = facts;
    this.findings = findings;
    this.origins = origins;
    this.lateChecks = lateChecks;
    this.literals = literals;
    this.types = types;
    this.usage = usage;
  }

  List<Param> read(Signature signature, String method, Javadoc javadoc, Site methodSite) {
    List<Param> params = new ArrayList<>();
    Linkage withDefaults = signature.withDefaults();
    Map<Place, Set<String>> taken = new EnumMap<>(Place.class);
    List<? extends VariableElement> elements = signature.nearest().method().getParameters();
    for (int i = 0; i < elements.size(); i++) {
      int position = i;
      VariableElement element = elements.get(i);
      TypeAnnotations typeAnnotations =
          signature.annotationsOf(declared -> declared.getParameters().get(position));
      Optional<String> javaName = facts.name(element);
      Site site = methodSite.at(element, "(" + javaName.orElse("#" + (i + 1)) + ")");
      TypeUse type =
          types.read(element.asType(), typeAnnotations, signature.nearest().bindings(), site);
      usage.later(type, site);
      boolean hasDefault =
          withDefaults != null
              && withDefaults.defaults().contains(i)
              && !Nullness.isOverruled(typeAnnotations.here());
      Param param = param(javaName, type, hasDefault, typeAnnotations.here(), javadoc, taken, site);
      origins.putParam(site, method, param.name());
      params.add(param);
    }
    long inParams =
        params.stream().filter(p -> p.place() == Place.PARAM || p.place() == Place.WHOLE).count();
    if (inParams > 1 && params.stream().anyMatch(param -> param.place() == Place.WHOLE)) {
      findings.report(
          Problem.BAD_PARAMS_OBJECT, methodSite.then("()"), "it has other parameters too");
    }
    return List.copyOf(params);
  }

  private Param param(
      Optional<String> javaName,
      TypeUse type,
      boolean hasDefault,
      List<AnnotationUse> annotations,
      Javadoc javadoc,
      Map<Place, Set<String>> taken,
      Site site) {
    List<AnnotationUse> placing =
        annotations.stream().filter(a -> a.isRpc() && PLACES.containsKey(a.simpleName())).toList();
    if (placing.stream().map(AnnotationUse::name).distinct().count() > 1) {
      String found = "@" + placing.get(0).simpleName() + " and @" + placing.get(1).simpleName();
      findings.report(Problem.MISPLACED_ANNOTATION, site, found + " exclude each other");
    }
    for (AnnotationUse annotation :
        annotations.stream().filter(AnnotationUse::isJackson).toList()) {
      String found =
          "@" + annotation.simpleName() + " is not honoured on a parameter; @RpcParam names one";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    Optional<AnnotationUse> annotation = placing.stream().findFirst();
    Place place = annotation.map(a -> PLACES.get(a.simpleName())).orElse(Place.PARAM);
    Optional<String> known =
        place == Place.WHOLE
            ? javaName.or(() -> Optional.of("params"))
            : annotation.map(AnnotationUse::value).or(() -> javaName);
    if (known.isEmpty()) {
      findings.report(Problem.UNKNOWN_PARAMETER_NAME, site, "the parameter has no name");
    } else {
      checkName(known.get(), place, taken.computeIfAbsent(place, unused -> new HashSet<>()), site);
    }
    String name = known.orElse("");
    Param param =
        new Param(
            javaName.orElse(name),
            name,
            place,
            type,
            annotation.filter(a -> a.flag("required", false)).isPresent(),
            literals.read(annotations, "RpcDefault", type, site),
            hasDefault
                && place != Place.WHOLE
                && AnnotationUse.rpc(annotations, "RpcDefault").isEmpty(),
            literals.example(annotations, type, site),
            Javadoc.doc(
                Swagger.description(annotations)
                    .orElse(javadoc.tag("param " + javaName.orElse(""))),
                AnnotationUse.find(annotations, "java.lang.Deprecated").isPresent(),
                ""));
    lateChecks.add(catalog -> checkType(catalog, param, site));
    return param;
  }

  private void checkName(String name, Place place, Set<String> taken, Site site) {
    String key = place == Place.HEADER ? name.toLowerCase(Locale.ROOT) : name;
    boolean legal =
        (place == Place.HEADER || place == Place.COOKIE)
            ? name.matches(TOKEN) && !(place == Place.HEADER && TRANSPORT_HEADERS.contains(key))
            : WireNames.isLegal(name);
    if (!legal) {
      findings.report(Problem.ILLEGAL_NAME, site, "the name is \"" + name + "\"");
    }
    findings.claim(taken, key, site);
  }

  private void checkType(Catalog catalog, Param param, Site site) {
    if (param.place() == Place.WHOLE && !(param.required() && isObject(catalog, param.type()))) {
      findings.report(Problem.BAD_PARAMS_OBJECT, site, "it is optional, or is not an object");
    } else if ((param.place() == Place.HEADER || param.place() == Place.COOKIE)
        && !catalog.hasText(param.type().present().type())) {
      findings.report(Problem.NOT_TEXT, site, "its type is not one piece of text");
    }
  }

  private static boolean isObject(Catalog catalog, TypeUse use) {
    if (use.type() instanceof WireType.Named named) {
      return !(catalog.resolve(named) instanceof Declaration.Wrapper)
          && Arms.isObject(catalog, TypeUse.of(named));
    }
    return use.type() instanceof WireType.Dictionary
        || use.is(ScalarKind.OBJECT_NODE)
        || use.is(ScalarKind.OBJECT_NODE_2)
        || use.isTree();
  }
}
