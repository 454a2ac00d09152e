package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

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
            ClassName.get(element),
            element.getTypeParameters().stream().map(Mirrors::name).toList(),
            reading.doc(element, "JsonClassDescription"));
    Optional<UserClass.Part> value =
        type.parts().stream().filter(p -> Jackson.isOn(p.annotations(), "JsonValue")).findFirst();
    if (value.isPresent()) {
      return new ChoiceReader(reading, types).wrapper(type, head, value.get(), site);
    }
    if (element.getKind() == ElementKind.ENUM) {
      return Optional.of(new ChoiceReader(reading, types).enumeration(type, head, site));
    }
    UnionReader unions = new UnionReader(reading, types);
    boolean isRoot = unions.isRoot(type);
    if (isRoot && Mirrors.isAbstract(element)) {
      return Optional.of(unions.read(type, head, site));
    }
    String name = Mirrors.qualified(element);
    if (Mirrors.isAbstract(element) && type.markedCreators().isEmpty()) {
      String found = name + " is abstract; seal it, or list its variants with @JsonSubTypes";
      reading.report(Problem.UNSUPPORTED_TYPE, usedAt, found);
    } else if (type.inheritsPlatformState()) {
      reading.report(Problem.UNSUPPORTED_TYPE, usedAt, name + " extends a class of the JDK");
    } else if (isRoot) {
      declareItself(type, head, unions.ownTag(type), site);
      return Optional.of(unions.read(type, head, site));
    } else {
      return new StructReader(reading, types, type, site).read(head, unions.ownTag(type));
    }
    return Optional.empty();
  }

  private void declareItself(
      UserClass root, Declaration.Head union, Declaration.@Nullable Tag tag, Site site) {
    ClassName name = Declaration.Head.itself(union.name());
    if (reading.compilation.type(name.canonicalName()).isPresent()) {
      reading.report(Problem.GENERATED_NAME_TAKEN, site, name.simpleName() + " exists");
    }
    reading.origins.put(site, "type", name.canonicalName());
    new StructReader(reading, types, root, site)
        .read(new Declaration.Head(name, union.name(), union.typeVariables(), union.doc()), tag)
        .ifPresent(struct -> reading.declarations.put(name, struct));
  }
}
