package io.stubwright.processor.read;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Param;
import io.stubwright.processor.model.Param.Place;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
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
final class ParamReader {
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

  /** They frame the message, so a client cannot send its own. */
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

  private final Reading reading;
  private final TypeReader types;
  private final UsageCheck usage;
  private final Map<Place, Set<String>> taken = new EnumMap<>(Place.class);

  ParamReader(Reading reading, TypeReader types, UsageCheck usage) {
    this.reading = reading;
    this.types = types;
    this.usage = usage;
  }

  List<Param> read(Signature signature, String method, Javadoc javadoc, Site methodSite) {
    List<Param> params = new ArrayList<>();
    List<? extends VariableElement> elements = signature.nearest().method().getParameters();
    for (int i = 0; i < elements.size(); i++) {
      int position = i;
      VariableElement element = elements.get(i);
      Notes notes = signature.notes(reading, declared -> declared.getParameters().get(position));
      Optional<String> javaName = reading.facts.name(element);
      Site site = reading.at(methodSite, element, "(" + javaName.orElse("#" + (i + 1)) + ")");
      TypeUse type = types.read(element.asType(), notes, signature.nearest().scope(), site);
      usage.later(type, site);
      Param param = param(javaName, type, notes.here(), javadoc, site);
      reading.origins.put(site, "param", method, param.name());
      params.add(param);
    }
    long inParams =
        params.stream().filter(p -> p.place() == Place.PARAM || p.place() == Place.WHOLE).count();
    if (inParams > 1 && params.stream().anyMatch(param -> param.place() == Place.WHOLE)) {
      reading.report(
          Problem.BAD_PARAMS_OBJECT, methodSite.then("()"), "it has other parameters too");
    }
    return List.copyOf(params);
  }

  private Param param(
      Optional<String> javaName, TypeUse type, List<Anno> annotations, Javadoc javadoc, Site site) {
    List<Anno> placing =
        annotations.stream().filter(a -> a.isRpc() && PLACES.containsKey(a.simpleName())).toList();
    if (placing.stream().map(Anno::name).distinct().count() > 1) {
      String found = "@" + placing.get(0).simpleName() + " and @" + placing.get(1).simpleName();
      reading.report(Problem.MISPLACED_ANNOTATION, site, found + " exclude each other");
    }
    for (Anno anno : annotations.stream().filter(Jackson::owns).toList()) {
      String found =
          "@" + anno.simpleName() + " is not honoured on a parameter; @RpcParam names one";
      reading.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    Optional<Anno> anno = placing.stream().findFirst();
    Place place = anno.map(a -> PLACES.get(a.simpleName())).orElse(Place.PARAM);
    Optional<String> known =
        place == Place.WHOLE
            ? javaName.or(() -> Optional.of("params"))
            : anno.map(Anno::value).or(() -> javaName);
    if (known.isEmpty()) {
      reading.report(Problem.UNKNOWN_PARAMETER_NAME, site, "the parameter has no name");
    } else {
      checkName(known.get(), place, site);
    }
    String name = known.orElse("");
    Literals literals = new Literals(reading);
    Param param =
        new Param(
            javaName.orElse(name),
            name,
            place,
            type,
            literals.read(annotations, "RpcDefault", type, site),
            literals.read(annotations, "RpcExample", type, site),
            Javadoc.doc(
                javadoc.tag("param " + javaName.orElse("")),
                Anno.find(annotations, "java.lang.Deprecated").isPresent(),
                ""));
    reading.lateChecks.add(catalog -> checkType(catalog, param, site));
    return param;
  }

  private void checkName(String name, Place place, Site site) {
    String key = place == Place.HEADER ? name.toLowerCase(Locale.ROOT) : name;
    boolean legal =
        (place == Place.HEADER || place == Place.COOKIE)
            ? name.matches(TOKEN) && !(place == Place.HEADER && TRANSPORT_HEADERS.contains(key))
            : MethodReader.isLegalName(name);
    if (!legal) {
      reading.report(Problem.ILLEGAL_NAME, site, "the name is \"" + name + "\"");
    }
    reading.claim(taken.computeIfAbsent(place, unused -> new HashSet<>()), key, site);
  }

  private void checkType(Catalog catalog, Param param, Site site) {
    if (param.place() == Place.WHOLE && !(param.required() && isObject(catalog, param.type()))) {
      reading.report(Problem.BAD_PARAMS_OBJECT, site, "it is optional, or is not an object");
    } else if ((param.place() == Place.HEADER || param.place() == Place.COOKIE)
        && !catalog.hasText(param.type().present().type())) {
      reading.report(Problem.NOT_TEXT, site, "its type is not one piece of text");
    }
  }

  private static boolean isObject(Catalog catalog, TypeUse use) {
    if (use.type() instanceof WireType.Named named) {
      Declaration declaration = catalog.resolve(named);
      return declaration instanceof Declaration.Struct || declaration instanceof Declaration.Union;
    }
    return use.type() instanceof WireType.Dictionary
        || use.is(ScalarKind.OBJECT_NODE)
        || use.is(ScalarKind.JSON_NODE);
  }
}
