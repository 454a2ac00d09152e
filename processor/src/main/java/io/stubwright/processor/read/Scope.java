package io.stubwright.processor.read;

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
record Scope(Map<String, Scope.Binding> bindings) {
  /** The scope of the class being read, whose variables stay variables. */
  static final Scope OWN = new Scope(Map.of());

  /** A type argument as it was written, and the scope that it was written in. */
  record Binding(TypeMirror type, Notes notes, Scope scope) {}

  /** The scope inside a direct supertype of {@code subtype}, whose scope this is. */
  Scope enter(TypeElement subtype, TypeMirror supertype, Annotations annotations) {
    int index =
        subtype.getInterfaces().stream()
            .map(Mirrors::erased)
            .toList()
            .indexOf(Mirrors.erased(supertype));
    Notes notes = annotations.ofType(supertype, subtype, ClassFile.supertypeKey(index));
    List<? extends Element> variables = Mirrors.element(supertype).getTypeParameters();
    List<? extends TypeMirror> arguments = ((DeclaredType) supertype).getTypeArguments();
    Map<String, Binding> inner = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      // A raw supertype binds nothing, and its raw self is then what gets reported.
      TypeMirror argument = arguments.isEmpty() ? supertype : arguments.get(i);
      inner.put(key(variables.get(i).asType()), new Binding(argument, notes.argument(i), this));
    }
    return new Scope(inner);
  }

  /** The key of a variable's binding. A method's {@code T} is not the {@code T} of its class. */
  static String key(TypeMirror variable) {
    String name = Mirrors.name(((TypeVariable) variable).asElement());
    return Mirrors.isMethodVariable(variable) ? name + "()" : name;
  }

  /** The type with a bound variable replaced, as often as it takes. */
  Binding resolve(TypeMirror type, Notes notes) {
    Binding bound = type.getKind() == TypeKind.TYPEVAR ? bindings.get(key(type)) : null;
    return bound == null
        ? new Binding(type, notes, this)
        : bound.scope.resolve(bound.type, notes.and(bound.notes));
  }
}
