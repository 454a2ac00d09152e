package io.stubwright.processor.read.property;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.JacksonNaming;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Groups the fields, getters and setters of a class into properties, by their names. */
public final class PropertyReader {
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;

  public PropertyReader(
      AnnotationReader annotationReader, Findings findings, Visibility visibility) {
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
  }

  public ClassProperties read(UserClass type, Site site) {
    Collection<Property> properties = group(type);
    UnaryOperator<String> naming = JacksonNaming.of(type.annotations(), findings, site);
    return new ClassProperties(
        annotationReader, visibility, type, List.copyOf(properties), naming, site);
  }

  /** In the order of their fields. */
  private Collection<Property> group(UserClass type) {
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
        addMethod(type, part, all);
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

  private void addMethod(UserClass type, UserClass.Part part, Map<String, Property> all) {
    boolean isRecord = type.isRecord();
    ExecutableElement method = (ExecutableElement) part.element();
    String name = Mirrors.name(method);
    boolean marked = Jackson.marksProperty(part.annotations());
    boolean open = Mirrors.has(method, Modifier.PUBLIC) || marked;
    TypeKind returns = method.getReturnType().getKind();
    if (part.parameterCount() == 0 && returns != TypeKind.VOID) {
      Property namesake = all.get(name);
      boolean isBoolean =
          Mirrors.erased(method.getReturnType()).matches("boolean|java.lang.Boolean");
      Optional<String> bean =
          BeanNames.stem(name, "get").or(() -> BeanNames.stem(name, "is").filter(s -> isBoolean));
      Property property = null;
      if (namesake != null
          && (namesake.field != null || namesake.namedByCreator)
          && visibility.isVisible(method)) {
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
        if ((open || (visibility.isVisible(method) && !yields)) && !isComponent) {
          property.getter = part;
        }
      }
    } else if (part.parameterCount() == 1 && !isRecord) {
      Optional<String> stem = BeanNames.stem(name, "set");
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
    return found != null
        ? found
        : all.computeIfAbsent(BeanNames.decapitalized(stem), Property::new);
  }
}
