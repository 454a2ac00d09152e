package io.stubwright.processor.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** The field, getter, setters and creator's parameter that share one Java name. */
final class Property {
  final String name;

  /** Everything that may carry its annotations, overriding methods before overridden ones. */
  final List<Element> elements = new ArrayList<>();

  final List<UserClass.Part> setters = new ArrayList<>();
  UserClass.@Nullable Part field;
  UserClass.@Nullable Part getter;
  @Nullable VariableElement parameter;

  /** Whether its value lies in a field that is named only like it: {@code mName}, {@code _name}. */
  boolean hasLookalike;

  private boolean namedByCreator;

  private Property(String name) {
    this.name = name;
  }

  /** Groups the parts of a class, in the order of their fields. */
  static Collection<Property> of(Reading reading, UserClass type) {
    Map<String, Property> all = new LinkedHashMap<>();
    // ECJ lists the fields of a record by name, so the components give the order.
    for (Element component : type.element().getRecordComponents()) {
      all.computeIfAbsent(Mirrors.name(component), Property::new);
    }
    for (UserClass.Part part : type.parts()) {
      if (part.isField()) {
        Property property = all.computeIfAbsent(Mirrors.name(part.element()), Property::new);
        property.field = part;
        property.elements.add(0, part.element());
      }
    }
    // An abstract value class has no fields, so its creator says which methods are accessors.
    for (ExecutableElement creator : type.markedCreators()) {
      for (VariableElement parameter : creator.getParameters()) {
        String name = Mirrors.name(parameter);
        if (!all.containsKey(name) && !type.partsNamed(name).isEmpty()) {
          all.computeIfAbsent(name, Property::new).namedByCreator = true;
        }
      }
    }
    for (UserClass.Part part : type.parts()) {
      if (!part.isField()) {
        addMethod(reading, type, part, all);
      }
    }
    for (Property hidden : all.values()) {
      if (hidden.getter == null && hidden.holdsField()) {
        String bare = hidden.name.replaceAll("^(m?_|m(?=\\p{Lu}))|_$", "");
        all.values().stream()
            .filter(other -> other.field == null && other.name.equalsIgnoreCase(bare))
            .forEach(other -> other.hasLookalike = true);
      }
    }
    return all.values();
  }

  /**
   * Whether it has a field whose value differs from one object to the next, and is worth keeping.
   */
  boolean holdsField() {
    return field != null
        && !Mirrors.has(field.element(), Modifier.TRANSIENT)
        && ((VariableElement) field.element()).getConstantValue() == null;
  }

  private static void addMethod(
      Reading reading, UserClass type, UserClass.Part part, Map<String, Property> all) {
    boolean isRecord = type.element().getKind() == ElementKind.RECORD;
    ExecutableElement method = (ExecutableElement) part.element();
    String name = Mirrors.name(method);
    boolean marked = Jackson.marksProperty(part.annotations());
    boolean open = Mirrors.has(method, Modifier.PUBLIC) || marked;
    TypeKind returns = method.getReturnType().getKind();
    if (part.parameterCount() == 0 && returns != TypeKind.VOID) {
      Property namesake = all.get(name);
      boolean isBoolean =
          Mirrors.erased(method.getReturnType()).matches("boolean|java.lang.Boolean");
      Optional<String> bean = stem(name, "get").or(() -> stem(name, "is").filter(s -> isBoolean));
      Property property = null;
      if (namesake != null
          && (namesake.field != null || namesake.namedByCreator)
          && reading.isVisible(method)) {
        property = namesake;
      } else if (bean.isPresent() && (isRecord ? marked : open || find(all, bean.get()) != null)) {
        property = findOrAdd(all, bean.get());
      } else if (marked) {
        property = all.computeIfAbsent(name, Property::new);
      }
      if (property != null) {
        property.elements.add(0, method);
        boolean isComponent = isRecord && property.field != null && !property.name.equals(name);
        // A package-private card() must not stand in for a public getCard().
        boolean yields =
            !type.publishes(method)
                && property.getter != null
                && type.publishes(property.getter.element());
        if ((open || (reading.isVisible(method) && !yields)) && !isComponent) {
          property.getter = part;
        }
      }
    } else if (part.parameterCount() == 1 && !isRecord) {
      Optional<String> stem = stem(name, "set");
      Property property = stem.map(s -> open ? findOrAdd(all, s) : find(all, s)).orElse(null);
      Property namesake = all.get(name);
      // A method named as a final field makes a changed copy, and sets nothing.
      boolean fluent =
          namesake != null
              && namesake.field != null
              && !Mirrors.has(namesake.field.element(), Modifier.FINAL);
      if (property == null && (marked || fluent)) {
        property = all.computeIfAbsent(name, Property::new);
      }
      if (property != null) {
        property.setters.add(0, part);
      }
    }
  }

  private static Optional<String> stem(String name, String prefix) {
    return name.startsWith(prefix)
            && name.length() > prefix.length()
            && !Character.isLowerCase(name.charAt(prefix.length()))
        ? Optional.of(name.substring(prefix.length()))
        : Optional.empty();
  }

  /** {@code getXCoord} belongs to a field {@code xCoord}, and {@code setOn} to one {@code isOn}. */
  private static @Nullable Property find(Map<String, Property> all, String stem) {
    Property found = all.get(Character.toLowerCase(stem.charAt(0)) + stem.substring(1));
    if (found == null) {
      found = all.get(stem);
    }
    return found == null ? all.get("is" + stem) : found;
  }

  private static Property findOrAdd(Map<String, Property> all, String stem) {
    Property found = find(all, stem);
    return found != null ? found : all.computeIfAbsent(decapitalized(stem), Property::new);
  }

  /** Whether it is only ever computed. */
  boolean isDerived() {
    return field == null && parameter == null && setters.isEmpty();
  }

  static String nameOfGetter(String method) {
    return stem(method, "is")
        .or(() -> stem(method, "get"))
        .map(Property::decapitalized)
        .orElse(method);
  }

  static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** As JavaBeans has it: {@code URL} stays. */
  private static String decapitalized(String stem) {
    return stem.length() > 1 && Character.isUpperCase(stem.charAt(1))
        ? stem
        : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }

  /** The name that Jackson would give it: a bean's {@code isOn} is {@code on}. */
  String beanName(boolean isRecord) {
    boolean byIsGetter = !isRecord && getter != null && Mirrors.name(getter.element()).equals(name);
    return stem(name, "is").filter(s -> byIsGetter).map(Property::decapitalized).orElse(name);
  }
}
