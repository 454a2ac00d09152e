package io.stubwright.processor.read.method;

import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Method.Shape;
import io.stubwright.processor.read.annotation.ConstraintReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.literal.LiteralReader;
import io.stubwright.processor.read.text.Javadoc;
import io.stubwright.processor.read.type.ResultShapes;
import io.stubwright.processor.read.type.TypeReader;
import io.stubwright.processor.read.type.UsageCheck;
import java.util.List;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Reads what a method returns: a value, or a future or stream of values. */
public final class ResultReader {
  private final Findings findings;
  private final ConstraintReader constraints;
  private final LiteralReader literals;
  private final TypeReader types;
  private final UsageCheck usage;

  public ResultReader(
      Findings findings,
      ConstraintReader constraints,
      LiteralReader literals,
      TypeReader types,
      UsageCheck usage) {
    this.findings = findings;
    this.constraints = constraints;
    this.literals = literals;
    this.types = types;
    this.usage = usage;
  }

  Method.Result read(
      Signature signature, TypeAnnotations typeAnnotations, Javadoc javadoc, Site site) {
    TypeBindings.Binding returned =
        signature
            .nearest()
            .bindings()
            .resolve(signature.nearest().method().getReturnType(), typeAnnotations);
    TypeMirror mirror = returned.type();
    TypeAnnotations inner = returned.typeAnnotations();
    Shape shape = ResultShapes.of(Mirrors.erased(mirror));
    if (shape != Shape.VALUE && !((DeclaredType) mirror).getTypeArguments().isEmpty()) {
      // A constraint on a future applies to its value. One on a stream cannot be checked.
      List<AnnotationUse> outer =
          inner.here().stream()
              .filter(a -> !a.simpleName().matches("Nullable|No[nt]Null"))
              .toList();
      if (shape.isStream()) {
        constraints.refuseAll(outer, site, "on a stream, not on its items");
        outer = outer.stream().filter(AnnotationUse::isRpc).toList();
      }
      mirror = ((DeclaredType) mirror).getTypeArguments().get(0);
      inner = inner.argument(0).and(TypeAnnotations.of("", outer));
    }
    TypeUse type = types.read(mirror, inner, returned.bindings(), site).withWildcard(false);
    if (shape == Shape.PUBLISHER && (type.nullable() || type.is(ScalarKind.VOID))) {
      findings.report(
          Problem.UNSUPPORTED_TYPE, site, "a Flow.Publisher cannot emit null; use Optional");
    }
    usage.later(type, site);
    return new Method.Result(
        shape,
        type,
        literals.read(typeAnnotations.here(), "RpcExample", type, site),
        javadoc.tag("return"));
  }
}
