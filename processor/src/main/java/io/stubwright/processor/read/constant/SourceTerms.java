package io.stubwright.processor.read.constant;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.constant.Term.Atom;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads the expressions in the source of one enum. */
final class SourceTerms {
  private final Symbols symbols;
  private final TypeElement type;
  private final CompilationUnitTree file;

  SourceTerms(Symbols symbols, TypeElement type, CompilationUnitTree file) {
    this.symbols = symbols;
    this.type = type;
    this.file = file;
  }

  /** Empty for anything but a name. */
  static String lastName(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      return select.getIdentifier().toString();
    }
    return tree instanceof IdentifierTree name ? name.getName().toString() : "";
  }

  /** Takes the names of the parameters that are in scope. */
  Term of(@Nullable ExpressionTree tree, List<String> scope) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue() == null ? Atom.NULL : Term.Literal.of(literal.getValue());
    } else if (tree instanceof ParenthesizedTree inner) {
      return of(inner.getExpression(), scope);
    } else if (tree instanceof UnaryTree sign && sign.getKind() == Tree.Kind.UNARY_MINUS) {
      return sign.getExpression() instanceof LiteralTree literal
              && Term.Literal.of(literal.getValue()) instanceof Term.Literal whole
              && whole.value() instanceof Long number
          ? new Term.Literal(-number)
          : Atom.UNKNOWN;
    } else if (tree instanceof MethodInvocationTree call) {
      return call(call, scope);
    } else if (tree instanceof MemberSelectTree select) {
      return lastName(select.getExpression()).equals("this")
          ? new Term.Field(lastName(select))
          : constant(select.getExpression().toString(), lastName(select));
    } else if (tree instanceof IdentifierTree) {
      return name(lastName(tree), scope);
    }
    return Atom.UNKNOWN;
  }

  private Term name(String name, List<String> scope) {
    if (scope.contains(name)) {
      return new Term.Parameter(scope.indexOf(name));
    }
    return name.equals("this") ? Atom.THIS : new Term.Field(name);
  }

  private Term call(MethodInvocationTree call, List<String> scope) {
    String method = lastName(call.getMethodSelect());
    List<Term> arguments = call.getArguments().stream().map(one -> of(one, scope)).toList();
    if (!(call.getMethodSelect() instanceof MemberSelectTree select)) {
      return new Term.Call(Atom.THIS, method, arguments);
    }
    String target = lastName(select.getExpression());
    if (target.equals("String") && method.equals("valueOf") && arguments.size() == 1) {
      return new Term.Call(arguments.get(0), "toString", List.of());
    }
    return target.equals("super") && method.matches("name|toString")
        ? new Term.Call(Atom.THIS, "name", arguments)
        : new Term.Call(of(select.getExpression(), scope), method, arguments);
  }

  /** The value of a constant of another class, which a class file would hold in its place. */
  private Term constant(String className, String field) {
    List<String> candidates = new ArrayList<>();
    for (Element around = type;
        around instanceof TypeElement outer;
        around = Mirrors.enclosing(outer)) {
      candidates.add(Mirrors.qualified(outer) + "." + className);
    }
    String outermost = className.replaceFirst("\\..*", "");
    file.getImports().stream()
        .filter(line -> lastName(line.getQualifiedIdentifier()).equals(outermost))
        .forEach(
            line ->
                candidates.add(
                    line.getQualifiedIdentifier() + className.substring(outermost.length())));
    candidates.add(symbols.elements().getPackageOf(type).getQualifiedName() + "." + className);
    candidates.add(className);
    return candidates.stream()
        .flatMap(name -> symbols.type(name).stream())
        .limit(1)
        .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
        .filter(one -> Mirrors.name(one).equals(field))
        .map(one -> Term.Literal.of(one.getConstantValue()))
        .findFirst()
        .orElse(Atom.UNKNOWN);
  }
}
