package io.stubwright.processor.read;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Reads the classes that travel as one plain value: enums, and those with a {@code JsonValue}. */
final class ChoiceReader {
  private final Reading reading;
  private final TypeReader types;

  ChoiceReader(Reading reading, TypeReader types) {
    this.reading = reading;
    this.types = types;
  }

  Declaration enumeration(UserClass type, Declaration.Head head, Site site) {
    if (!type.markedCreators().isEmpty()) {
      String found = "@JsonCreator on an enum is honoured only beside @JsonValue";
      reading.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    List<Declaration.Constant> constants = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Element constant : constants(type)) {
      Site here = reading.at(site, constant, "." + Mirrors.name(constant));
      List<Anno> annotations = reading.annotations.on(constant);
      Jackson.check(reading, annotations, false, here);
      reading.use(constant, here);
      String name = Jackson.explicitName(annotations).orElse(Mirrors.name(constant));
      List<String> aliases =
          Jackson.aliases(annotations).stream().filter(a -> !a.equals(name)).toList();
      reading.claim(taken, name, here);
      aliases.forEach(alias -> reading.claim(taken, alias, here));
      reading.origins.put(here, "member", head.name().canonicalName(), name);
      Doc doc = reading.doc(constant, "JsonPropertyDescription");
      constants.add(new Declaration.Constant(Mirrors.name(constant), name, aliases, doc));
    }
    if (constants.isEmpty()) {
      reading.report(
          Problem.UNSUPPORTED_TYPE, site, head.name().simpleName() + " has no constants");
    }
    return new Declaration.Enumeration(head, List.copyOf(constants), fallback(type).orElse(null));
  }

  private List<? extends Element> constants(UserClass type) {
    return reading.compilation.members(type.element()).stream()
        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
        .toList();
  }

  private void refuseNames(Element constant, Site site) {
    List<Anno> annotations = reading.annotations.on(constant);
    Site here = reading.at(site, constant, "." + Mirrors.name(constant));
    Jackson.check(reading, annotations, false, here);
    if (Jackson.explicitName(annotations).isPresent() || !Jackson.aliases(annotations).isEmpty()) {
      String found = "a name or alias of a constant is not honoured beside @JsonValue";
      reading.report(Problem.UNSUPPORTED_JACKSON, here, found);
    }
  }

  private Optional<String> fallback(UserClass type) {
    return constants(type).stream()
        .filter(constant -> Jackson.isOn(reading.annotations.on(constant), "JsonEnumDefaultValue"))
        .peek(constant -> reading.use(constant, new Site(constant, Mirrors.name(constant))))
        .map(Mirrors::name)
        .findFirst();
  }

  Optional<Declaration> wrapper(
      UserClass type, Declaration.Head head, UserClass.Part marked, Site site) {
    String name = Mirrors.name(marked.element());
    Site here = reading.at(site, marked.element(), "");
    List<UserClass.Part> namesakes = type.partsNamed(name);
    Optional<UserClass.Part> getter = type.getterFor(marked);
    if (getter.isEmpty() || reading.throwsChecked(getter.get().element())) {
      reading.report(Problem.BAD_PROPERTY, here, "the @JsonValue " + name + " cannot be got");
      return Optional.empty();
    }
    Element source = getter.get().element();
    reading.use(source, here);
    Notes notes = reading.annotations.of(source);
    for (UserClass.Part part : namesakes) {
      notes = notes.and(reading.annotations.of(part.element()));
    }
    type.parts().forEach(part -> Jackson.check(reading, part.annotations(), false, here));
    constants(type).forEach(constant -> refuseNames(constant, site));
    boolean isEnum = type.element().getKind() == ElementKind.ENUM;
    Optional<ExecutableElement> maker = type.delegatingCreator(source, isEnum);
    if (maker.isEmpty() && (!isEnum || !type.markedCreators().isEmpty())) {
      String found = head.name().simpleName() + " cannot be made from its @JsonValue " + name;
      reading.report(Problem.NO_CREATOR, site, found);
      return Optional.empty();
    }
    if (maker.isPresent()) {
      reading.use(maker.get(), site);
      Element parameter = maker.get().getParameters().get(0);
      notes = notes.and(reading.annotations.of(parameter));
    }
    TypeUse value = types.read(Mirrors.valueType(source), notes, getter.get().scope(), here);
    return Optional.of(
        new Declaration.Wrapper(
            head,
            value,
            new Member.Accessor(Mirrors.name(source), source.getKind().isField()),
            maker
                .map(m -> new Declaration.Creator(UserClass.factoryName(m), Map.of()))
                .orElse(null),
            fallback(type).orElse(null)));
  }
}
