package io.stubwright.processor.read.property;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Where a value comes out of an object or goes into it.
 *
 * @param name of the field or method that generated code uses
 * @param element the member or parameter that declares the value's type
 * @param type as the class being read sees it
 */
public record Port(
    String name,
    boolean isField,
    Transfer.Store store,
    Element element,
    TypeMirror type,
    TypeBindings bindings) {

  public static Port of(UserClass owner, UserClass.Part part) {
    Element element = part.element();
    TypeMirror type = owner.typeAsMember(element);
    return new Port(
        Mirrors.name(element), part.isField(), Transfer.Store.SET, element, type, part.bindings());
  }

  public static Port of(VariableElement parameter, TypeBindings bindings) {
    return new Port("", false, Transfer.Store.SET, parameter, parameter.asType(), bindings);
  }

  /** The same value, through another method. */
  public Port through(String method) {
    return new Port(method, false, store, element, type, bindings);
  }

  public Port storing(Transfer.Store how) {
    return new Port(name, isField, how, element, type, bindings);
  }

  /** As an any-setter: a map is added to, unless it is a field that may yet have to be set. */
  public Port takingRest() {
    boolean isSet = isField ? !Mirrors.has(element, Modifier.FINAL) : !holder().equals(element);
    return isSet ? this : storing(Transfer.Store.ADD);
  }

  public boolean isParameter() {
    return name.isEmpty();
  }

  /** Among the creator's arguments, or -1. */
  public int position() {
    return isParameter()
        ? ((ExecutableElement) Mirrors.enclosing(element)).getParameters().indexOf(element)
        : -1;
  }

  /** The element whose type is the value's: for a setter, its last parameter. */
  public Element holder() {
    return element instanceof ExecutableElement method && !method.getParameters().isEmpty()
        ? method.getParameters().get(method.getParameters().size() - 1)
        : element;
  }

  /** Whether its method has type variables that do not stand for those of the class. */
  public boolean isGeneric() {
    return element.getKind() == ElementKind.PARAMETER
        ? Mirrors.isGeneric(Mirrors.enclosing(element)) && bindings.isEmpty()
        : Mirrors.isGeneric(element);
  }

  public Member.@Nullable Accessor accessor(AnnotationReader annotations) {
    return isParameter() ? null : new Member.Accessor(name, isField, annotations.linkage(element));
  }
}
