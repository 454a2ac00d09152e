package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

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
  record Tag(Tagging tagging, String value) {
    public String member() {
      return tagging.member();
    }
  }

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

    /** Whether it writes a member of this name. */
    public boolean writes(String name) {
      return hasConstant(name)
          || members.stream().anyMatch(member -> member.name().equals(name) && !member.writeOnly());
    }

    public boolean hasConstant(String name) {
      return form.constants().stream().anyMatch(constant -> constant.name().equals(name));
    }

    /** The names and aliases of its members. */
    public List<String> names() {
      return Stream.concat(
              members.stream().flatMap(member -> member.names().stream()),
              form.constants().stream().map(ObjectForm.Constant::name))
          .toList();
    }

    /** The name of a variant as the member {@code tag} holds it, which may be as a number. */
    public JsonNode tagValue(Catalog catalog, String tag, String name) {
      boolean isNumber =
          name.matches("-?\\d{1,15}")
              && members.stream()
                  .filter(member -> member.name().equals(tag))
                  .anyMatch(
                      m -> catalog.jsonOf(m.type().present().type()) == ScalarKind.Json.NUMBER);
      JsonNodeFactory nodes = JsonNodeFactory.instance;
      return isNumber ? nodes.numberNode(Long.parseLong(name)) : nodes.stringNode(name);
    }

    public boolean hasMember(String name) {
      return names().contains(name);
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
   * @param conversion how a name is read
   */
  record Enumeration(
      Head head, List<Constant> constants, Conversion conversion, boolean isAnnotatedEnum)
      implements Declaration {
    /** The Java name of the constant that unknown names are read as. */
    public @Nullable String fallback() {
      return conversion instanceof Conversion.Search search ? search.fallback() : null;
    }

    /** Whether a name is simply looked up. */
    public boolean isPlain() {
      return conversion instanceof Conversion.Search search && search.isExact();
    }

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
   * @param variants subclasses before their superclasses
   */
  record Union(Head head, Tagging tagging, List<Variant> variants) implements Declaration {
    /** The variants that the contract has. */
    public List<Variant> listed() {
      return variants.stream().filter(variant -> variant.role() != Role.UNLISTED).toList();
    }

    /** The variant that a value is read as if it shows no other. */
    public Optional<Variant> otherwise() {
      return variants.stream().filter(variant -> variant.role() == Role.DEFAULT).findFirst();
    }

    @Override
    public List<TypeUse> uses() {
      return variants.stream().map(variant -> TypeUse.of(variant.type())).toList();
    }

    @Override
    public Declaration substitute(Map<String, TypeUse> variables) {
      return new Union(
          head, tagging, variants.stream().flatMap(v -> v.substitute(variables).stream()).toList());
    }
  }

  /** The part that a variant plays. */
  enum Role {
    PLAIN,
    /** What is no other variant is read as this one. */
    DEFAULT,
    /** It is never read. */
    WRITTEN,
    /** It is never written. */
    READ,
    /** It is no part of the contract: only clients read it, from what no other variant lists. */
    UNLISTED
  }

  /**
   * One class of a union, and the tag's value for it.
   *
   * @param fixed the root's type variables for which it names a type of its own; once arguments are
   *     put in, only those whose argument is {@code ?} or {@code Object} instead
   * @param yieldsTo the variants that are declared to take a value that fits this one as well
   */
  record Variant(
      String tag,
      List<String> aliases,
      WireType.Named type,
      Map<String, TypeUse> fixed,
      Role role,
      List<String> yieldsTo) {
    public Variant(
        String tag,
        List<String> aliases,
        WireType.Named type,
        Map<String, TypeUse> fixed,
        Role role) {
      this(tag, aliases, type, fixed, role, List.of());
    }

    public Variant yieldingTo(List<String> others) {
      return new Variant(tag, aliases, type, fixed, role, others);
    }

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
      return Optional.of(
          new Variant(tag, aliases, (WireType.Named) actual, widened, role, yieldsTo));
    }
  }

  /**
   * A class that travels as a value of another type, such as its {@code JsonValue}.
   *
   * @param getter null for a collection, which is that value, for a constant, and for a creator's
   *     own view of a class, which is never written
   * @param passesNull whether a null from the getter is written
   * @param constants null unless it is an enum; then the JSON of them all, or none if not known
   */
  record Wrapper(
      Head head,
      TypeUse value,
      Member.@Nullable Accessor getter,
      Conversion conversion,
      boolean passesNull,
      @Nullable List<JsonNode> constants)
      implements Declaration {
    /** Its values, if it is a constant, or an enum whose values are known. */
    public List<JsonNode> listed() {
      if (conversion instanceof Conversion.Constant constant) {
        return List.of(constant.value());
      }
      return constants == null ? List.of() : constants;
    }

    @Override
    public boolean isAnnotatedEnum() {
      return constants != null;
    }

    @Override
    public List<TypeUse> uses() {
      return List.of(value);
    }

    @Override
    public Declaration substitute(Map<String, TypeUse> variables) {
      return new Wrapper(
          head, value.substitute(variables), getter, conversion, passesNull, constants);
    }
  }
}
