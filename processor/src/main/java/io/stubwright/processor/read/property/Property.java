package io.stubwright.processor.read.property;

import io.stubwright.processor.read.compiler.Mirrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The field, getter, setters and creator's parameter that share one Java name. */
public final class Property {
  final String name;

  final List<Element> elements = new ArrayList<>();

  final List<UserClass.Part> setters = new ArrayList<>();
  UserClass.@Nullable Part field;
  UserClass.@Nullable Part getter;
  @Nullable VariableElement parameter;

  /** Whether its value lies in a field that is named only like it: {@code mName}, {@code _name}. */
  boolean hasLookalike;

  /** Whether only a parameter of a {@code JsonCreator} says that it is a property. */
  boolean namedByCreator;

  Property(String name) {
    this.name = name;
  }

  /** Whether it has a field that is neither transient nor a constant. */
  boolean holdsField() {
    return field != null
        && !Mirrors.has(field.element(), Modifier.TRANSIENT)
        && ((VariableElement) field.element()).getConstantValue() == null;
  }

  public Optional<VariableElement> parameter() {
    return Optional.ofNullable(parameter);
  }

  /** Lets a parameter of the class's creator set it. */
  public void bind(VariableElement creatorParameter) {
    parameter = creatorParameter;
    elements.add(creatorParameter);
  }

  /** Leaves the creator's parameter without a value, because the property is never read. */
  public void unbind() {
    parameter = null;
  }

  /** Makes the annotations of the chosen setter count for it. */
  public void useSetter(UserClass.Part setter) {
    elements.add(setter.element());
  }

  public String name() {
    return name;
  }

  /** Everything that may carry its annotations, overriding methods before overridden ones. */
  public List<Element> elements() {
    return List.copyOf(elements);
  }

  /** Whether it is only ever computed. */
  public boolean isDerived() {
    return field == null && parameter == null && setters.isEmpty();
  }

  /** The name that Jackson would give it: a bean's {@code isOn} is {@code on}. */
  String beanName(boolean isRecord) {
    boolean byIsGetter = !isRecord && getter != null && Mirrors.name(getter.element()).equals(name);
    return BeanNames.stem(name, "is")
        .filter(s -> byIsGetter)
        .map(BeanNames::decapitalized)
        .orElse(name);
  }
}
