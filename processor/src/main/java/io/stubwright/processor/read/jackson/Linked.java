package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.jackson.Candidate.Role;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** The fields, methods and parameters that Jackson links into one property, for one direction. */
final class Linked {
  private static final List<Role> WRITING =
      List.of(Role.GETTER, Role.FIELD, Role.PARAMETER, Role.SETTER);
  private static final List<Role> READING =
      List.of(Role.PARAMETER, Role.SETTER, Role.FIELD, Role.GETTER);

  final String javaName;
  final List<Candidate> candidates = new ArrayList<>();

  /** The fields that Jackson does not link to it, but whose constraints and Javadoc are its own. */
  final List<Element> namesakes = new ArrayList<>();

  private final boolean writing;
  String name;

  Linked(String javaName, String name, boolean writing) {
    this.javaName = javaName;
    this.name = name;
    this.writing = writing;
  }

  void addAll(Linked other) {
    candidates.addAll(other.candidates);
  }

  void drop(Predicate<Candidate> which) {
    candidates.removeIf(which);
  }

  boolean any(Predicate<Candidate> test) {
    return candidates.stream().anyMatch(test);
  }

  boolean has(Role role) {
    return any(candidate -> candidate.role() == role);
  }

  List<String> explicitNames() {
    return candidates.stream()
        .map(Candidate::explicitName)
        .filter(n -> !n.isEmpty())
        .distinct()
        .toList();
  }

  /** Leaves out the accessors that its access and their visibility rule out. */
  void dropUnwanted() {
    switch (access()) {
      case "READ_ONLY" ->
          drop(c -> writing ? c.role() == Role.SETTER || c.role() == Role.PARAMETER : true);
      case "WRITE_ONLY" -> drop(c -> writing || c.role() == Role.GETTER);
      case "READ_WRITE" -> {}
      default -> {
        drop(c -> c.role() == Role.GETTER && !c.visible());
        // Beside a getter, even a private field or setter is used for reading.
        if (!has(Role.GETTER)) {
          drop(c -> !c.visible());
        }
      }
    }
  }

  private String access() {
    return inOrder()
        .flatMap(c -> Jackson.find(c.part().annotations(), "JsonProperty").stream())
        .map(annotation -> annotation.text("access", ""))
        .filter(access -> !access.isEmpty())
        .findFirst()
        .orElse("AUTO");
  }

  /** The annotations that count, those of the accessor that is used first. */
  List<AnnotationUse> annotations() {
    return Jackson.nearest(inOrder().flatMap(c -> c.part().annotations().stream()).toList());
  }

  List<Element> declarations() {
    return Stream.concat(inOrder().flatMap(c -> c.declarations().stream()), namesakes.stream())
        .distinct()
        .toList();
  }

  private Stream<Candidate> inOrder() {
    List<Role> order = writing ? WRITING : READING;
    return candidates.stream()
        .sorted(
            Comparator.comparing((Candidate c) -> order.indexOf(c.role()))
                .thenComparing(c -> !c.marked()));
  }

  /** The best candidates of a role. Jackson refuses a class where they are more than one. */
  List<Candidate> best(Role role, UserClass type) {
    List<Candidate> all = candidates.stream().filter(c -> c.role() == role).toList();
    all = prefer(all, Candidate::marked);
    all = prefer(all, Candidate::visible);
    List<TypeElement> owners = all.stream().map(c -> Mirrors.owner(c.element())).toList();
    all =
        prefer(
            all, c -> owners.stream().noneMatch(o -> type.isBelow(o, Mirrors.owner(c.element()))));
    if (role == Role.GETTER) {
      all = prefer(all, c -> Mirrors.name(c.element()).startsWith("get"));
      return prefer(all, c -> Mirrors.name(c.element()).startsWith("is"));
    } else if (role == Role.SETTER) {
      all = prefer(all, c -> Mirrors.name(c.element()).startsWith("set"));
      all = prefer(all, c -> type.typeAsMember(c.element()).getKind().isPrimitive());
      return prefer(
          all, c -> Mirrors.erased(type.typeAsMember(c.element())).equals("java.lang.String"));
    }
    return all;
  }

  private static List<Candidate> prefer(List<Candidate> all, Predicate<Candidate> test) {
    return all.stream().anyMatch(test) ? all.stream().filter(test).toList() : all;
  }
}
