package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The wire form of a user's class. */
public sealed interface Declaration {
  Head head();

  /** The types that it refers to directly. */
  List<TypeUse> uses();

  /** This declaration with type arguments in place of its variables. */
  Declaration substitute(Map<String, TypeUse> variables);

  /** Whether it is an enum as such, whose annotations may make it other than its names. */
  default boolean isAnnotatedEnum() {
    return false;
  }

  /**
   * What every declaration has.
   *
   * @param name that of the class. A root that is not abstract is declared twice: as the union, and
   *     under {@link #itself} as the variant that has only its own members.
   */
  record Head(ClassName name, ClassName javaClass, List<String> typeVariables, Doc doc) {
    public static ClassName itself(ClassName root) {
      return root.peerClass(root.simpleName() + "Itself");
    }
  }

  /**
   * How an instance is made.
   *
   * @param factory a static method; null for a constructor
   * @param ignored by position, the types of the null or zero that an argument gets if it is not on
   *     the wire; {@code Object} needs no cast
   * @param linkage null if Java source can call it
   */
  record Creator(
      @Nullable String factory, Map<Integer, TypeName> ignored, @Nullable Linkage linkage) {
    public Creator(@Nullable String factory, Map<Integer, TypeName> ignored) {
      this(factory, ignored, null);
    }

    /** Whether the argument at this position may be left to a default value of the class's. */
    public boolean hasDefault(int position) {
      return linkage != null && linkage.defaults().contains(position);
    }
  }

  /** The member that tells variants apart, and its value for one of them. */
  record Tag(String member, String value) {}

  /**
   * A check across members: a boolean method with {@code AssertTrue} or {@code AssertFalse}, or the
   * constraints of the class itself, which have no name or method.
   *
   * @param name the last step of a violation's path
   */
  record Assertion(String name, String method, TypeUse type) {
    public boolean isOfWholeClass() {
      return method.isEmpty();
    }
  }

  /**
   * A record or a class, as a JSON object.
   *
   * @param tag what it writes even where it is not used as a variant, as Jackson's subtypes do
   * @param assertions what must hold of an object that was read
   */
  record Struct(
      Head head,
      List<Member> members,
      Creator creator,
      @Nullable Tag tag,
      List<Assertion> assertions,
      ObjectForm form)
      implements Declaration {
    public Struct with(List<Member> otherMembers, ObjectForm otherForm) {
      return new Struct(head, List.copyOf(otherMembers), creator, tag, assertions, otherForm);
    }

    /** Its members, and then the map of those that it does not declare. */
    public List<Member> allMembers() {
      return Stream.concat(
              members.stream(), Stream.ofNullable(form.rest()).map(ObjectForm.Rest::entries))
          .toList();
    }

    /** As its Java class has them: each unwrapped object stands for its members. */
    public List<Member> ownMembers() {
      Stream<Member> holders = form.unwrapped().stream().map(ObjectForm.Unwrapped::holder);
      return Stream.concat(allMembers().stream().map(this::holderOf), holders).distinct().toList();
    }

    private Member holderOf(Member member) {
      return form.unwrapped().stream()
          .filter(object -> object.struct().members().contains(member))
          .map(ObjectForm.Unwrapped::holder)
          .findFirst()
          .orElse(member);
    }

    public Optional<Struct> unwrappedBy(Member holder) {
      return form.unwrapped().stream()
          .filter(object -> object.holder().equals(holder))
          .map(ObjectForm.Unwrapped::struct)
          .findFirst();
    }

    /** Why it cannot be read, if it cannot. */
    public Optional<String> obstacle() {
      return form.making() instanceof ObjectForm.Impossible impossible
          ? Optional.of(impossible.reason())
          : form.unwrapped().stream()
              .filter(object -> !object.holder().computed())
              .flatMap(object -> object.struct().obstacle().stream())
              .findFirst();
    }

    public boolean hasMember(String name) {
      return members.stream().anyMatch(m -> m.name().equals(name) || m.aliases().contains(name));
    }

    @Override
    public List<TypeUse> uses() {
      return allMembers().stream().map(Member::type).toList();
    }

    @Override
    public Struct substitute(Map<String, TypeUse> variables) {
      return new Struct(
          head,
          members.stream().map(m -> m.substitute(variables)).toList(),
          creator,
          tag,
          assertions,
          form.substitute(variables));
    }
  }

  /**
   * An enum, as a string.
   *
   * @param fallback the Java name of the constant that unknown names are read as
   */
  record Enumeration(Head head, List<Constant> constants, @Nullable String fallback)
      implements Declaration {
    @Override
    public List<TypeUse> uses() {
      return List.of();
    }

    @Override
    public Declaration substitute(Map<String, TypeUse> variables) {
      return this;
    }
  }

  /** A constant of an enum. */
  record Constant(String javaName, String name, List<String> aliases, Doc doc) {}

  /**
   * A sealed or {@code JsonSubTypes} hierarchy, flattened.
   *
   * @param variants subclasses before their superclasses; each is a {@link Struct}
   */
  record Union(Head head, String tagMember, List<Variant> variants) implements Declaration {
    @Override
    public List<TypeUse> uses() {
      return variants.stream().map(variant -> TypeUse.of(variant.type())).toList();
    }

    @Override
    public Declaration substitute(Map<String, TypeUse> variables) {
      return new Union(
          head,
          tagMember,
          variants.stream().flatMap(v -> v.substitute(variables).stream()).toList());
    }
  }

  /**
   * One class of a union, and the tag's value for it.
   *
   * @param fixed the root's type variables for which it names a type of its own; once arguments are
   *     put in, only those whose argument is {@code ?} or {@code Object} instead
   */
  record Variant(
      String tag, List<String> aliases, WireType.Named type, Map<String, TypeUse> fixed) {
    /** Empty if no value of the root with these arguments is of this class. */
    Optional<Variant> substitute(Map<String, TypeUse> variables) {
      Map<String, TypeUse> widened = new HashMap<>();
      for (Map.Entry<String, TypeUse> own : fixed.entrySet()) {
        TypeUse argument = variables.getOrDefault(own.getKey(), own.getValue());
        if (!argument.bare().equals(own.getValue().bare())) {
          if (!argument.is(ScalarKind.OBJECT)) {
            return Optional.empty();
          }
          widened.put(own.getKey(), own.getValue());
        }
      }
      WireType actual = type.map(argument -> argument.substitute(variables));
      return Optional.of(new Variant(tag, aliases, (WireType.Named) actual, widened));
    }
  }

  /**
   * A class that travels as one of its values, by {@code JsonValue}.
   *
   * @param creator null for an enum, whose constants are searched for the value
   * @param fallback the Java name of the constant that such a search ends with
   */
  record Wrapper(
      Head head,
      TypeUse value,
      Member.Accessor getter,
      @Nullable Creator creator,
      @Nullable String fallback)
      implements Declaration {
    @Override
    public List<TypeUse> uses() {
      return List.of(value);
    }

    @Override
    public Declaration substitute(Map<String, TypeUse> variables) {
      return new Wrapper(head, value.substitute(variables), getter, creator, fallback);
    }
  }
}
