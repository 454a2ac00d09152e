package io.stubwright.processor.read.compiler;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Follows the methods of a class in the sources, as {@link Trace} follows compiled ones. */
final class SourceTraces {
  private final Trace trace = new Trace(false, "()V");
  private final List<String> parameters;

  private SourceTraces(MethodTree method) {
    this.parameters = parametersOf(method);
  }

  /** By the members' keys. One that the tree lacks, such as Lombok's under ECJ, has no trace. */
  static Map<String, Trace> of(Symbols symbols, TypeElement type) {
    Map<String, Trace> traces = new HashMap<>();
    SourceTrees.of(symbols.environment(), type)
        .ifPresent(
            found -> {
              for (var member : type.getEnclosedElements()) {
                if (member instanceof ExecutableElement method) {
                  follow(found.type(), method)
                      .ifPresent(trace -> traces.put(Mirrors.key(method), trace));
                }
              }
            });
    return traces;
  }

  /** The tree has no types yet, so overloads are told apart by their parameters as written. */
  private static Optional<Trace> follow(ClassTree type, ExecutableElement method) {
    List<String> names = method.getParameters().stream().map(Mirrors::name).toList();
    List<MethodTree> alike =
        type.getMembers().stream()
            .filter(MethodTree.class::isInstance)
            .map(MethodTree.class::cast)
            .filter(tree -> tree.getName().contentEquals(Mirrors.name(method)))
            .filter(tree -> tree.getBody() != null && parametersOf(tree).equals(names))
            .toList();
    return alike.stream()
        .filter(tree -> alike.size() == 1 || hasTypesOf(tree, method))
        .findFirst()
        .map(tree -> new SourceTraces(tree).follow(tree.getBody()));
  }

  private static boolean hasTypesOf(MethodTree tree, ExecutableElement method) {
    return tree.getParameters().stream()
        .map(parameter -> simple(parameter.getType().toString()))
        .toList()
        .equals(method.getParameters().stream().map(p -> simple(p.asType().toString())).toList());
  }

  private static String simple(String type) {
    return type.replaceAll("<.*>", "").replaceAll(".*[. ]", "");
  }

  private static List<String> parametersOf(MethodTree method) {
    return method.getParameters().stream().map(one -> one.getName().toString()).toList();
  }

  private Trace follow(BlockTree body) {
    body.getStatements().forEach(statement -> trace.isPlain &= step(statement));
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void unused) {
        if (tree.getExpression().getKind() != Tree.Kind.NULL_LITERAL) {
          field(tree.getVariable()).ifPresent(trace.filled::add);
        }
        return super.visitAssignment(tree, null);
      }
    }.scan(body, null);
    return trace;
  }

  /** False if the statement does more than move a value. */
  private boolean step(StatementTree statement) {
    if (statement instanceof ReturnTree last) {
      Optional<String> value = Optional.ofNullable(last.getExpression()).flatMap(this::value);
      trace.returned = value.orElse("");
      return value.isPresent();
    }
    if (!(statement instanceof ExpressionStatementTree plain)) {
      return statement instanceof IfTree guard && refusesNull(guard);
    }
    if (plain.getExpression() instanceof AssignmentTree assignment) {
      Optional<String> field = field(assignment.getVariable());
      Optional<String> value = value(assignment.getExpression());
      field.ifPresent(name -> trace.assigned.put(name, value.orElse(Trace.UNKNOWN)));
      return field.isPresent() && (value.isPresent() || !usesState(assignment.getExpression()));
    }
    return plain.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect().toString().equals("super")
        && call.getArguments().isEmpty();
  }

  /** Lombok's check of {@code NonNull}, which changes no value. */
  private static boolean refusesNull(IfTree guard) {
    List<? extends StatementTree> then =
        guard.getThenStatement() instanceof BlockTree block
            ? block.getStatements()
            : List.of(guard.getThenStatement());
    return bare(guard.getCondition()) instanceof BinaryTree test
        && test.getKind() == Tree.Kind.EQUAL_TO
        && test.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL
        && guard.getElseStatement() == null
        && then.size() == 1
        && then.get(0) instanceof ThrowTree;
  }

  private Optional<String> value(ExpressionTree tree) {
    String text = bare(tree).toString();
    if (text.equals(Trace.THIS)) {
      return Optional.of(text);
    }
    return parameters.contains(text)
        ? Optional.of(Integer.toString(parameters.indexOf(text)))
        : field(tree).map(name -> "field:" + name);
  }

  private Optional<String> field(ExpressionTree tree) {
    if (bare(tree) instanceof MemberSelectTree select
        && select.getExpression().toString().equals(Trace.THIS)) {
      return Optional.of(select.getIdentifier().toString());
    }
    return bare(tree) instanceof IdentifierTree name && !parameters.contains(name.toString())
        ? Optional.of(name.toString())
        : Optional.empty();
  }

  /** Whether it is more than an initial value. */
  private boolean usesState(ExpressionTree tree) {
    boolean[] found = {false};
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
        found[0] |= parameters.contains(name.toString()) || name.toString().equals(Trace.THIS);
        return null;
      }
    }.scan(tree, null);
    return found[0];
  }

  private static ExpressionTree bare(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree wrapped ? bare(wrapped.getExpression()) : tree;
  }
}
