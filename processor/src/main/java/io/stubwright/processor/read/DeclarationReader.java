package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Reads each user's class that a service reaches, once. */
final class DeclarationReader {
  private record Request(TypeElement type, Site site) {}

  private final Reading reading;
  private final TypeReader types;
  private final Set<String> requested = new HashSet<>();
  private final Deque<Request> waiting = new ArrayDeque<>();

  DeclarationReader(Reading reading, CodecReader codecs) {
    this.reading = reading;
    this.types = new TypeReader(reading, codecs, this::request);
  }

  TypeReader types() {
    return types;
  }

  /** Reads the classes that have been named so far, and those that they name. */
  void readAll() {
    for (Request next = waiting.poll(); next != null; next = waiting.poll()) {
      read(next.type(), next.site())
          .ifPresent(
              declaration -> reading.declarations.put(declaration.head().name(), declaration));
    }
  }

  private void request(TypeElement type, Site site) {
    if (requested.add(Mirrors.qualified(type))) {
      waiting.add(new Request(type, site));
    }
  }

  private Optional<Declaration> read(TypeElement element, Site usedAt) {
    Site site = reading.at(usedAt, element, "");
    reading.origins.put(site, "type", Mirrors.qualified(element));
    UserClass type = UserClass.of(reading, element, site);
    Jackson.check(reading, type.annotations(), true, site);
    new ConstraintReader(reading).refuseAll(type.annotations(), site, "on a whole class");
    Declaration.Head head =
        new Declaration.Head(
            ClassName.get(element),
            element.getTypeParameters().stream().map(Mirrors::name).toList(),
            doc(element, "JsonClassDescription"));
    Optional<UserClass.Part> value =
        type.parts().stream().filter(p -> Jackson.isOn(p.annotations(), "JsonValue")).findFirst();
    if (value.isPresent()) {
      return wrapper(type, head, value.get(), site);
    }
    if (element.getKind() == ElementKind.ENUM) {
      return Optional.of(enumeration(type, head, site));
    }
    UnionReader unions = new UnionReader(reading, types);
    if (unions.isRoot(type)) {
      return Optional.of(unions.read(type, head, site));
    }
    String name = Mirrors.qualified(element);
    if (Mirrors.isAbstract(element) && type.markedCreators().isEmpty()) {
      String found = name + " is abstract; seal it, or list its variants with @JsonSubTypes";
      reading.report(Problem.UNSUPPORTED_TYPE, usedAt, found);
    } else if (type.inheritsPlatformState()) {
      reading.report(Problem.UNSUPPORTED_TYPE, usedAt, name + " extends a class of the JDK");
    } else {
      return new StructReader(reading, types, type, site).read(head, unions.ownTag(type));
    }
    return Optional.empty();
  }

  private Doc doc(Element element, String jacksonDescription) {
    Doc doc = reading.facts.javadoc(element).doc(reading.isDeprecated(element));
    return Jackson.find(reading.annotations.on(element), jacksonDescription)
        .map(anno -> Javadoc.doc(anno.value(), doc.deprecated(), doc.deprecation()))
        .orElse(doc);
  }

  private Declaration enumeration(UserClass type, Declaration.Head head, Site site) {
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
      Doc doc = doc(constant, "JsonPropertyDescription");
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

  private Optional<String> fallback(UserClass type) {
    return constants(type).stream()
        .filter(constant -> Jackson.isOn(reading.annotations.on(constant), "JsonEnumDefaultValue"))
        .peek(constant -> reading.use(constant, new Site(constant, Mirrors.name(constant))))
        .map(Mirrors::name)
        .findFirst();
  }

  private Optional<Declaration> wrapper(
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
