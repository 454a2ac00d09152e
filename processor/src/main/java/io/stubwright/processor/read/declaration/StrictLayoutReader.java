package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Ignorals;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.CreatorCall;
import io.stubwright.processor.read.property.Exposure;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Finds how a class is taken apart and put together by the strict rules. */
public final class StrictLayoutReader {
  private final Symbols symbols;
  private final Findings findings;
  private final Origins origins;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final CreatorReader creators;

  public StrictLayoutReader(
      Symbols symbols,
      Findings findings,
      Origins origins,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      CreatorReader creators) {
    this.symbols = symbols;
    this.findings = findings;
    this.origins = origins;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.creators = creators;
  }

  Layout read(ClassProperties properties, String className, Obstacles obstacles, Site site) {
    UserClass type = properties.owner();
    int findingsBefore = findings.count();
    Optional<ExecutableElement> creator = creators.read(properties, obstacles, site);
    Optional<CreatorCall> call =
        creator.map(c -> CreatorCall.of(symbols, c, type, obstacles, site));
    TypeBindings bindings = call.map(CreatorCall::bindings).orElse(TypeBindings.OWN);
    List<Slot> slots = new ArrayList<>();
    for (Property property : properties.all()) {
      Site here = properties.siteOf(property);
      slot(properties, property, bindings, creator.isPresent() ? obstacles : new Obstacles())
          .ifPresent(slots::add);
      if (properties.isWithheld(property)) {
        origins.putWithheld(here, className, properties.wireName(property));
        remarkOnUnsent(properties, property, here);
      }
    }
    Slot rest = rest(properties, bindings, site);
    if (slots.isEmpty()
        && rest == null
        && obstacles.isEmpty()
        && findings.count() == findingsBefore) {
      refuseLostFields(properties, site);
    }
    return new Layout(
        slots,
        rest,
        Ignorals.of(type.annotations()).unread(),
        call.map(CreatorCall::creator).orElse(new Declaration.Creator(null, Map.of())),
        new ObjectForm(new ObjectForm.Direct(), null, null, ObjectForm.SetterOrder.FIXED),
        type);
  }

  /** Empty if the property does not travel, or a mistake has been reported. */
  private Optional<Slot> slot(
      ClassProperties properties, Property property, TypeBindings bindings, Obstacles obstacles) {
    if (properties.holdsRest(property)) {
      return Optional.empty();
    }
    Site site = properties.siteOf(property);
    UserClass owner = properties.owner();
    Optional<UserClass.Part> setter =
        property.parameter().isEmpty() ? properties.sink(property) : Optional.empty();
    setter.filter(part -> !part.isField()).ifPresent(property::useSetter);
    List<AnnotationUse> declared = properties.annotations(property);
    Exposure.Level level = properties.exposure(property);
    if (properties.isIgnored(property) || !level.travels()) {
      checkIgnored(property, declared, site);
      return Optional.empty();
    }
    Port sink =
        property
            .parameter()
            .map(p -> Port.of(p, bindings))
            .or(() -> setter.map(s -> Port.of(owner, s)))
            .orElse(null);
    Port source = properties.source(property).map(part -> Port.of(owner, part)).orElse(null);
    if (level == Exposure.Level.WRITE_ONLY) {
      if (sink == null) {
        obstacles.add(
            Problem.BAD_PROPERTY, site, property.name() + " has no setter that is visible");
        return Optional.empty();
      }
    } else if (source == null) {
      annotationCheck.checkJacksonOnMember(declared, site);
      if (sink != null || Jackson.marksProperty(declared)) {
        findings.report(
            Problem.BAD_PROPERTY, site, property.name() + " has no getter that is visible");
      } else {
        annotationCheck.refuseOnUnread(
            property.isDerived() ? AssertionReader.withoutAssertions(declared) : declared, site);
      }
      return Optional.empty();
    } else if (properties.isReadOnly(property)) {
      property.unbind();
      sink = null;
    } else if (sink == null && properties.holdsState(property)) {
      if (owner.isFillable(source.type())) {
        sink = source.storing(Transfer.Store.REPLACE);
      } else {
        obstacles.add(
            Problem.BAD_PROPERTY,
            site,
            property.name()
                + " has no setter or constructor parameter that is visible; if it is only ever written, mark it @JsonProperty(access = READ_ONLY)");
      }
    }
    if (sink == null && obstacles.isEmpty()) {
      annotationCheck.refuseOnUnread(
          (property.isDerived() ? AssertionReader.withoutAssertions(declared) : declared)
              .stream()
                  .filter(a -> !a.simpleName().matches("NotNull|RpcExample|RpcCodec"))
                  .toList(),
          site);
    }
    Stream.of(source, sink)
        .filter(port -> port != null && !port.isParameter())
        .forEach(port -> visibility.require(Objects.requireNonNull(port).element(), site));
    String name = properties.wireName(property);
    return Optional.of(
        new Slot(
            property.name(),
            name,
            source,
            sink,
            property.elements(),
            declared,
            Slot.OnNull.AS_DECLARED,
            site));
  }

  /** The any-getter and any-setter, if there is one. */
  private @Nullable Slot rest(ClassProperties properties, TypeBindings bindings, Site site) {
    UserClass owner = properties.owner();
    Optional<UserClass.Part> getter = properties.anyAccessor("JsonAnyGetter");
    Optional<UserClass.Part> setter = properties.anyAccessor("JsonAnySetter");
    Optional<Port> sink =
        properties.all().stream()
            .filter(p -> Jackson.isOn(properties.annotations(p), "JsonAnySetter"))
            .flatMap(p -> p.parameter().stream())
            .map(parameter -> Port.of(parameter, bindings))
            .findFirst()
            .or(() -> setter.flatMap(part -> port(owner, part, site)).map(Port::takingRest));
    Optional<Port> source = getter.flatMap(part -> port(owner, part, site));
    List<Element> elements =
        Stream.concat(getter.stream(), setter.stream()).map(UserClass.Part::element).toList();
    return source.isEmpty() && sink.isEmpty()
        ? null
        : new Slot(
            "others",
            "",
            source.orElse(null),
            sink.orElse(null),
            elements,
            List.of(),
            Slot.OnNull.AS_DECLARED,
            site);
  }

  private Optional<Port> port(UserClass owner, UserClass.Part part, Site site) {
    UserClass.Part used = part.isField() ? owner.getterFor(part).orElse(part) : part;
    return Optional.of(Port.of(owner, used))
        .filter(
            port -> visibility.require(port.element(), site.at(port.element(), "." + port.name())));
  }

  private void checkIgnored(Property property, List<AnnotationUse> declared, Site site) {
    // An ignored field may have constraints for a database. On a computed getter they can only
    // be meant for the wire, where nothing would check them.
    if (property.isDerived()) {
      annotationCheck.refuseOnUnread(
          AssertionReader.withoutAssertions(declared).stream()
              .filter(a -> !a.simpleName().equals("NotNull"))
              .toList(),
          site);
    } else {
      annotationCheck.allowOnly(declared, site, "on something that is ignored");
    }
  }

  /** Users can give it a value that will not arrive, and should not find that out at run time. */
  private void remarkOnUnsent(ClassProperties properties, Property property, Site site) {
    Exposure.Level level = properties.exposure(property);
    boolean takesValue =
        level == Exposure.Level.WRITE_ONLY
            || (level == Exposure.Level.NOT_PUBLIC && property.parameter().isPresent());
    UserClass.Part source = properties.withheldSource(property).orElse(null);
    if (takesValue
        && source != null
        && !Jackson.hasAccess(properties.annotations(property), "WRITE_ONLY")) {
      findings.remark(Remark.unsent(site, source.isField()));
    }
  }

  /** For a class that has no member. One that withholds its properties has chosen to be empty. */
  private void refuseLostFields(ClassProperties properties, Site site) {
    if (properties.all().stream().anyMatch(properties::isUnmarkedField)
        && properties.all().stream().allMatch(p -> properties.withheldSource(p).isEmpty())) {
      String found = properties.owner().simpleName() + " has fields, but would travel as {}";
      findings.report(Problem.BAD_PROPERTY, site, found);
    }
  }
}
