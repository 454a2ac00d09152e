package io.stubwright.processor.read.constant;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceTrees;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.constant.Term.Atom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads the outline of an enum from its syntax tree. The tree has no types yet, so constructors are
 * told apart by how many arguments they take.
 */
final class SourceOutline {
  private final SourceTerms terms;
  private final EnumOutline outline = new EnumOutline();
  private final List<MethodTree> constructors = new ArrayList<>();

  private SourceOutline(SourceTerms terms) {
    this.terms = terms;
  }

  static Optional<EnumOutline> read(Symbols symbols, TypeElement type) {
    return SourceTrees.of(symbols.environment(), type)
        .map(
            found ->
                new SourceOutline(new SourceTerms(symbols, type, found.file()))
                    .read(found.type(), type));
  }

  private EnumOutline read(ClassTree tree, TypeElement type) {
    Set<String> constants =
        type.getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
            .map(Mirrors::name)
            .collect(Collectors.toSet());
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method && method.getName().contentEquals("<init>")) {
        constructors.add(method);
      } else {
        noteChanges(member);
      }
    }
    constructors.forEach(this::addConstructor);
    outline.getters.putAll(getters(tree));
    for (Tree member : tree.getMembers()) {
      if (member instanceof VariableTree field
          && constants.contains(field.getName().toString())
          && field.getInitializer() instanceof NewClassTree made) {
        ClassTree body = made.getClassBody();
        outline.constants.add(
            new EnumOutline.Constant(
                field.getName().toString(),
                making(made.getArguments(), List.of()),
                body == null ? Map.of() : getters(body)));
      }
    }
    return outline;
  }

  private Map<String, Term> getters(ClassTree tree) {
    Map<String, Term> getters = new HashMap<>();
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method && method.getParameters().isEmpty()) {
        List<? extends StatementTree> body =
            method.getBody() == null ? List.of() : method.getBody().getStatements();
        getters.put(
            method.getName().toString(),
            body.size() == 1 && body.get(0) instanceof ReturnTree only
                ? terms.of(only.getExpression(), List.of())
                : Atom.UNKNOWN);
      }
    }
    return getters;
  }

  private EnumOutline.Making making(List<? extends ExpressionTree> arguments, List<String> scope) {
    List<MethodTree> fitting =
        constructors.size() == 1
            ? constructors
            : constructors.stream()
                .filter(one -> one.getParameters().size() == arguments.size())
                .toList();
    return new EnumOutline.Making(
        fitting.size() == 1 ? String.valueOf(constructors.indexOf(fitting.get(0))) : "",
        arguments.stream().map(argument -> terms.of(argument, scope)).toList());
  }

  private void addConstructor(MethodTree constructor) {
    List<String> scope =
        constructor.getParameters().stream().map(one -> one.getName().toString()).toList();
    EnumOutline.Making first = null;
    Map<String, Term> fields = new LinkedHashMap<>();
    for (StatementTree statement : constructor.getBody().getStatements()) {
      ExpressionTree step =
          statement instanceof ExpressionStatementTree plain ? plain.getExpression() : null;
      if (step instanceof AssignmentTree assignment
          && terms.of(assignment.getVariable(), scope) instanceof Term.Field field) {
        fields.put(field.name(), terms.of(assignment.getExpression(), scope));
      } else if (step instanceof MethodInvocationTree call) {
        first =
            SourceTerms.lastName(call.getMethodSelect()).equals("this")
                ? making(call.getArguments(), scope)
                : first;
      } else {
        noteChanges(constructor);
        return;
      }
    }
    outline.constructors.put(
        String.valueOf(constructors.indexOf(constructor)),
        new EnumOutline.Constructor(first, fields));
  }

  private void noteChanges(Tree code) {
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void unused) {
        outline.changed.add(SourceTerms.lastName(tree.getVariable()));
        return super.visitAssignment(tree, null);
      }

      @Override
      public @Nullable Void visitCompoundAssignment(
          CompoundAssignmentTree tree, @Nullable Void unused) {
        outline.changed.add(SourceTerms.lastName(tree.getVariable()));
        return super.visitCompoundAssignment(tree, null);
      }

      @Override
      public @Nullable Void visitUnary(UnaryTree tree, @Nullable Void unused) {
        if (tree.getKind().name().endsWith("CREMENT")) {
          outline.changed.add(SourceTerms.lastName(tree.getExpression()));
        }
        return super.visitUnary(tree, null);
      }

      /** The values of an annotation are assignments too. */
      @Override
      public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
        return null;
      }
    }.scan(code, null);
  }
}
