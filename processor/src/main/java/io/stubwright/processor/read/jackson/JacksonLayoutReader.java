package io.stubwright.processor.read.jackson;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds how Jackson would take a class apart and put it together. */
public final class JacksonLayoutReader {
  private final Introspection tools;
  private final UserClassReader classes;
  private final TypeLookup lookup;

  public JacksonLayoutReader(Introspection tools, UserClassReader classes, TypeLookup lookup) {
    this.tools = tools;
    this.classes = classes;
    this.lookup = lookup;
  }

  /** Whether the class, by what it says, can only be understood by Jackson's own rules. */
  public static boolean isAskedFor(ClassProperties properties) {
    List<AnnotationUse> all = properties.owner().annotations();
    Ignorals ignorals = Ignorals.of(all);
    return Jackson.find(all, "JsonAutoDetect").isPresent()
        || Jackson.attribute(all, "JsonDeserialize", "builder").isPresent()
        || Jackson.readAs(all).isPresent()
        || Jackson.writtenAs(all).isPresent()
        || Format.of(all).isArray()
        || properties.ignoresOneWay()
        || ignorals.included() != null
        || ignorals.allowGetters()
        || ignorals.allowSetters();
  }

  public Layout read(UserClass declared, Obstacles obstacles, Site site) {
    Mode mode = modeFor(declared);
    UserClass made =
        named(Jackson.readAs(declared.annotations()), site)
            .filter(type -> declared.isBelow(type.element(), declared.element()))
            .orElse(declared);
    UserClass builder =
        named(Jackson.attribute(made.annotations(), "JsonDeserialize", "builder"), site)
            .orElse(null);
    UserClass shown =
        named(Jackson.writtenAs(declared.annotations()), site)
            .orElse(Mirrors.isAbstract(declared.element()) ? made : declared);
    Bean bean = new Bean(shown, mode, true, "set", tools, site);
    Written written = new Written(bean, tools, site);
    bean.members.forEach(
        member ->
            refuseInjection(
                member.part().annotations(),
                site.at(member.element(), "." + Mirrors.name(member.element()))));
    Assembly.Plan plan =
        new Assembly(tools, type -> classes.read(type, site), mode, declared, obstacles, site)
            .of(made, builder)
            .filter(found -> obstacles.isEmpty() || tools.hasFallback())
            .orElse(null);

    boolean isNarrower = declared.isBelow(shown.element(), declared.element());
    boolean isMoved = shown.element().equals(declared.element()) || moveTo(declared, written);
    boolean needsCast = isNarrower && !isMoved;
    if (!isNarrower && !tools.symbols().isSubtype(declared.element().asType(), shown.element())) {
      String found =
          declared.simpleName() + " is written as " + shown.simpleName() + ", which it is not";
      tools.findings().report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    boolean nameable = tools.visibility().isNameable(shown.element());
    if (needsCast && !(nameable && shown.hasVariablesOf(declared))) {
      String found =
          declared.simpleName()
              + " is written as "
              + shown.simpleName()
              + ", which is not visible or has other type variables";
      tools.findings().report(Problem.INACCESSIBLE, site, found);
    }
    boolean asJackson = tools.annotations().mode().isJackson();
    boolean isExact =
        asJackson
            && nameable
            && !Mirrors.isAbstract(shown.element())
            && (isNarrower || mayHaveSubclasses(declared));
    if (nameable) {
      tools.visibility().require(shown.element(), site);
    }
    if (asJackson) {
      Departures.note(tools, declared, shown, plan, site);
    }
    ObjectForm form =
        new ObjectForm(
            plan == null ? new ObjectForm.Direct() : plan.making(),
            needsCast ? ClassName.get(shown.element()) : null,
            isExact ? ClassName.get(shown.element()) : null,
            plan != null && (asJackson || builder != null) && plan.taken().dependsOnOrder()
                ? plan.order()
                : ObjectForm.SetterOrder.FIXED);
    List<Slot> slots =
        pair(written.slots, plan == null ? assumed(written.slots) : plan.taken().slots);
    return new Layout(
        Order.sort(slots, shown.annotations(), mode),
        join(written.rest, plan == null ? null : plan.taken().rest),
        plan == null ? List.of() : unread(plan),
        plan == null ? new Declaration.Creator(null, Map.of()) : plan.creator(),
        form,
        shown);
  }

  private static List<String> unread(Assembly.Plan plan) {
    return Stream.concat(
            Ignorals.of(plan.annotations()).unread().stream(), plan.taken().dropped().stream())
        .toList();
  }

  /** Under the strict rules, that of the Jackson whose annotations the class carries. */
  private Mode modeFor(UserClass type) {
    if (tools.annotations().mode().isJackson()) {
      return tools.annotations().mode();
    }
    List<String> names = type.annotations().stream().map(AnnotationUse::name).toList();
    return names.stream().anyMatch(name -> name.startsWith("com.fasterxml.jackson.databind."))
            && names.stream().noneMatch(name -> name.startsWith("tools.jackson."))
        ? Mode.JACKSON_2
        : Mode.JACKSON_3;
  }

  /** Jackson writes a subclass with all its members, unless it is told to write the class. */
  private static boolean mayHaveSubclasses(UserClass type) {
    return !type.isRecord()
        && !Mirrors.has(type.element(), Modifier.FINAL)
        && Jackson.writtenAs(type.annotations()).isEmpty();
  }

  private Optional<UserClass> named(Optional<String> name, Site site) {
    Optional<TypeElement> type = name.flatMap(found -> lookup.require(found, site));
    if (type.filter(Mirrors::isPlatform).isPresent()) {
      tools
          .findings()
          .report(Problem.UNSUPPORTED_JACKSON, site, name.get() + " cannot stand for it");
      return Optional.empty();
    }
    return type.map(found -> classes.read(found, site));
  }

  private void refuseInjection(List<AnnotationUse> annotations, Site site) {
    for (String name : List.of("JacksonInject", "JsonKey")) {
      if (Jackson.find(annotations, name).isPresent()) {
        tools
            .findings()
            .report(Problem.UNSUPPORTED_JACKSON, site, "@" + name + " is not honoured here");
      }
    }
  }

  /** Gets the members through the declared class, if that has all the getters. */
  private boolean moveTo(UserClass declared, Written written) {
    List<Slot> moved =
        written.slots.stream().flatMap(slot -> moveTo(declared, slot).stream()).toList();
    Optional<Slot> rest = Optional.ofNullable(written.rest).flatMap(slot -> moveTo(declared, slot));
    if (moved.size() < written.slots.size() || (written.rest != null && rest.isEmpty())) {
      return false;
    }
    written.slots.clear();
    written.slots.addAll(moved);
    written.rest = rest.orElse(null);
    return true;
  }

  private Optional<Slot> moveTo(UserClass declared, Slot slot) {
    return declared.partsNamed(slot.port().name()).stream()
        .filter(part -> part.isField() == slot.port().isField())
        .filter(part -> tools.visibility().isVisible(part.element()))
        .reduce((inherited, nearer) -> nearer)
        .map(part -> slot.withSource(Port.of(declared, part)));
  }

  /** What a fallback is taken to read, for its schema, where nothing says how it would. */
  private List<Slot> assumed(List<Slot> written) {
    return written.stream()
        .filter(slot -> tools.hasFallback())
        .map(slot -> slot.withSink(slot.port(), Slot.OnNull.AS_DECLARED))
        .toList();
  }

  /** What is written and read under one name is one member. */
  private static List<Slot> pair(List<Slot> written, List<Slot> taken) {
    Map<String, Slot> byName = new LinkedHashMap<>();
    written.forEach(slot -> byName.put(slot.name(), slot));
    taken.forEach(
        slot ->
            byName.merge(slot.name(), slot, (out, in) -> Objects.requireNonNull(join(out, in))));
    return List.copyOf(byName.values());
  }

  private static @Nullable Slot join(@Nullable Slot out, @Nullable Slot in) {
    if (out == null || in == null) {
      return out == null ? in : out;
    }
    return new Slot(
        out.javaName(),
        out.name(),
        out.source(),
        in.sink(),
        Stream.concat(out.elements().stream(), in.elements().stream()).distinct().toList(),
        in.reading(),
        in.onNull(),
        out.site());
  }
}
