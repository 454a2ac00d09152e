package io.stubwright.processor.read.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/**
 * What the type variables of a supertype stand for. The compiler's own substitution is of no use
 * here, because it drops type annotations.
 */
public record TypeBindings(Map<String, TypeBindings.Binding> byVariable) {
  /** The bindings of the class being read, whose variables stay variables. */
  public static final TypeBindings OWN = new TypeBindings(Map.of());

  /** A type argument as it was written, and the bindings that hold where it was written. */
  public record Binding(TypeMirror type, TypeAnnotations typeAnnotations, TypeBindings bindings) {}

  /**
   * The bindings inside a direct supertype of {@code subtype}, given that these hold in the
   * subtype.
   */
  public TypeBindings enter(
      TypeElement subtype, TypeMirror supertype, AnnotationReader annotations) {
    int index =
        subtype.getInterfaces().stream()
            .map(Mirrors::erased)
            .toList()
            .indexOf(Mirrors.erased(supertype));
    TypeAnnotations typeAnnotations =
        annotations.ofType(supertype, subtype, ClassFile.supertypeKey(index));
    List<? extends Element> variables = Mirrors.element(supertype).getTypeParameters();
    List<? extends TypeMirror> arguments = ((DeclaredType) supertype).getTypeArguments();
    Map<String, Binding> inner = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      // A raw supertype has no arguments, and Jackson takes the bounds for them. For strict models,
      // binding to the supertype makes each use report that it is raw.
      TypeMirror missing =
          annotations.mode().isJackson() ? Mirrors.bound(variables.get(i)) : supertype;
      TypeMirror argument = arguments.isEmpty() ? missing : arguments.get(i);
      inner.put(
          key(variables.get(i).asType()), new Binding(argument, typeAnnotations.argument(i), this));
    }
    return new TypeBindings(inner);
  }

  public boolean isEmpty() {
    return byVariable.isEmpty();
  }

  /** The key of a variable's binding. A method's {@code T} is not the {@code T} of its class. */
  public static String key(TypeMirror variable) {
    String name = Mirrors.name(((TypeVariable) variable).asElement());
    return Mirrors.isMethodVariable(variable) ? name + "()" : name;
  }

  /** Follows a type variable through the subtypes to the type that it stands for. */
  public Binding resolve(TypeMirror type, TypeAnnotations typeAnnotations) {
    Binding bound = type.getKind() == TypeKind.TYPEVAR ? byVariable.get(key(type)) : null;
    return bound == null
        ? new Binding(type, typeAnnotations, this)
        : bound.bindings.resolve(bound.type, typeAnnotations.and(bound.typeAnnotations));
  }
}
