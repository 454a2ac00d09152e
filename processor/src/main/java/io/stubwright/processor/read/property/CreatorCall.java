package io.stubwright.processor.read.property;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * How generated code calls a constructor or static method.
 *
 * @param bindings what the creator's own type variables stand for
 */
public record CreatorCall(Declaration.Creator creator, TypeBindings bindings) {
  /** Takes the class that the creator gives. */
  public static CreatorCall of(
      Symbols symbols, ExecutableElement creator, UserClass type, Obstacles obstacles, Site site) {
    Map<Integer, TypeName> blanks = new HashMap<>();
    for (VariableElement parameter : creator.getParameters()) {
      blanks.put(blanks.size(), blankType(symbols, parameter, creator, type));
    }
    return new CreatorCall(
        new Declaration.Creator(
            UserClass.factoryName(creator),
            blanks,
            symbols.language().facts(creator).map(Language.Facts::linkage).orElse(null)),
        bindingsOf(creator, type, obstacles, site));
  }

  /** In {@code static <U> Page<U> of(...)}, U stands for the class's own variable. */
  private static TypeBindings bindingsOf(
      ExecutableElement creator, UserClass type, Obstacles obstacles, Site site) {
    Map<String, TypeBindings.Binding> bindings = new HashMap<>();
    if (Mirrors.has(creator, Modifier.STATIC)) {
      List<? extends TypeMirror> arguments =
          ((DeclaredType) creator.getReturnType()).getTypeArguments();
      List<? extends Element> own = type.element().getTypeParameters();
      for (int i = 0; i < Math.min(arguments.size(), own.size()); i++) {
        if (arguments.get(i).getKind() == TypeKind.TYPEVAR) {
          bindings.put(
              TypeBindings.key(arguments.get(i)),
              new TypeBindings.Binding(
                  own.get(i).asType(), TypeAnnotations.NONE, TypeBindings.OWN));
        }
      }
    }
    // Any other variable stands for its bound, which must then be one type.
    boolean settled =
        !Mirrors.hasSeveralBounds(creator)
            && (creator.getKind() == ElementKind.CONSTRUCTOR
                || bindings.size() == type.element().getTypeParameters().size());
    if (bindings.size() != creator.getTypeParameters().size() && !settled) {
      obstacles.add(
          Problem.NO_CREATOR,
          site,
          "the creator of " + type.simpleName() + " has free type variables");
    }
    return new TypeBindings(bindings);
  }

  /**
   * The type to cast to when a parameter gets no value. It is {@code Object} where a bare null will
   * do, so that the parameter's class need not be visible.
   */
  private static TypeName blankType(
      Symbols symbols, VariableElement parameter, ExecutableElement creator, UserClass type) {
    TypeMirror declared = parameter.asType();
    boolean overloaded =
        Mirrors.enclosing(creator).getEnclosedElements().stream()
            .filter(
                other ->
                    !other.equals(creator) && Mirrors.name(other).equals(Mirrors.name(creator)))
            .anyMatch(
                other ->
                    other instanceof ExecutableElement rival
                        && rival.getParameters().size() == creator.getParameters().size());
    if (!declared.getKind().isPrimitive() && !overloaded) {
      return ClassName.OBJECT;
    }
    TypeName written = TypeName.get(declared);
    return type.element().getTypeParameters().isEmpty() && !Mirrors.isGeneric(creator)
        ? written
        : TypeName.get(symbols.types().erasure(declared));
  }
}
