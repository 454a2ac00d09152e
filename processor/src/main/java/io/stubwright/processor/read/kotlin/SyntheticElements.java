package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.read.compiler.Language;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ElementVisitor;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.TypeVisitor;
import org.jspecify.annotations.Nullable;

/** Elements for the members that the compiler lacks. They show the annotations of their origin. */
final class SyntheticElements {
  private SyntheticElements() {}

  /** What every element has. */
  record Head(
      ElementKind kind,
      Name name,
      Element owner,
      Set<Modifier> modifiers,
      @Nullable Element origin) {}

  /** The readers ask only for the mirrors of annotations. */
  private abstract static class Construct implements AnnotatedConstruct {
    @Override
    public List<? extends AnnotationMirror> getAnnotationMirrors() {
      return List.of();
    }

    @Override
    public <A extends Annotation> @Nullable A getAnnotation(Class<A> type) {
      return null;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <A extends Annotation> A[] getAnnotationsByType(Class<A> type) {
      return (A[]) Array.newInstance(type, 0);
    }
  }

  private abstract static class Member extends Construct implements Language.StandIn {
    private final Head head;

    Member(Head head) {
      this.head = head;
    }

    @Override
    public Optional<Element> origin() {
      return Optional.ofNullable(head.origin());
    }

    @Override
    public List<? extends AnnotationMirror> getAnnotationMirrors() {
      return head.origin() == null ? List.of() : head.origin().getAnnotationMirrors();
    }

    @Override
    public ElementKind getKind() {
      return head.kind();
    }

    @Override
    public Set<Modifier> getModifiers() {
      return head.modifiers();
    }

    @Override
    public Name getSimpleName() {
      return head.name();
    }

    @Override
    public Element getEnclosingElement() {
      return head.owner();
    }

    @Override
    public List<? extends Element> getEnclosedElements() {
      return List.of();
    }
  }

  /** A field, a parameter or an enum's constant. */
  static final class Variable extends Member implements VariableElement {
    private final TypeMirror type;

    Variable(Head head, TypeMirror type) {
      super(head);
      this.type = type;
    }

    @Override
    public TypeMirror asType() {
      return type;
    }

    @Override
    public @Nullable Object getConstantValue() {
      return null;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P argument) {
      return visitor.visitVariable(this, argument);
    }
  }

  /** A method or constructor, whose parameters are added once it exists. */
  static final class Executable extends Member implements ExecutableElement {
    final List<VariableElement> parameters = new ArrayList<>();
    private final TypeMirror result;

    Executable(Head head, TypeMirror result) {
      super(head);
      this.result = result;
    }

    @Override
    public TypeMirror asType() {
      return new Signature(this);
    }

    @Override
    public List<? extends TypeParameterElement> getTypeParameters() {
      return List.of();
    }

    @Override
    public TypeMirror getReturnType() {
      return result;
    }

    @Override
    public List<? extends VariableElement> getParameters() {
      return parameters;
    }

    @Override
    public TypeMirror getReceiverType() {
      return getEnclosingElement().asType();
    }

    @Override
    public boolean isVarArgs() {
      return false;
    }

    @Override
    public boolean isDefault() {
      return false;
    }

    @Override
    public List<? extends TypeMirror> getThrownTypes() {
      return List.of();
    }

    @Override
    public @Nullable AnnotationValue getDefaultValue() {
      return null;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P argument) {
      return visitor.visitExecutable(this, argument);
    }
  }

  private static final class Signature extends Construct implements ExecutableType {
    private final Executable of;

    Signature(Executable of) {
      this.of = of;
    }

    @Override
    public List<? extends TypeVariable> getTypeVariables() {
      return List.of();
    }

    @Override
    public TypeMirror getReturnType() {
      return of.getReturnType();
    }

    @Override
    public List<? extends TypeMirror> getParameterTypes() {
      return of.parameters.stream().map(Element::asType).toList();
    }

    @Override
    public TypeMirror getReceiverType() {
      return of.getReceiverType();
    }

    @Override
    public List<? extends TypeMirror> getThrownTypes() {
      return List.of();
    }

    @Override
    public TypeKind getKind() {
      return TypeKind.EXECUTABLE;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P argument) {
      return visitor.visitExecutable(this, argument);
    }
  }
}
