package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import java.util.Optional;

/** The methods that check what is not simply read or written: nulls, absences and assertions. */
public final class CheckCode {
  private final JavaTypes types;
  private final ValueCode values;
  private final ConstraintCode conditions;

  CheckCode(JavaTypes types, ValueCode values, ConstraintCode conditions) {
    this.types = types;
    this.values = values;
    this.conditions = conditions;
  }

  /** The condition that the value is null, which a user's validator is then asked about. */
  CodeBlock isNull(TypeUse use, String hint) {
    TypeUse onNull = ConstraintCode.onNull(use);
    if (onNull.constraints().isEmpty()) {
      return CodeBlock.of("in.isNull()");
    }
    MethodSpec.Builder method =
        values
            .helper("isNull", hint)
            .returns(boolean.class)
            .addParameter(SpiTypes.READER, "in")
            .beginControlFlow("if (in.isNull())")
            .addStatement("$T value = null", Object.class)
            .addCode(conditions.faults(onNull, hint, null))
            .endControlFlow()
            .addStatement("return in.isNull()");
    return CodeBlock.of("$L(in)", values.add(method));
  }

  /** A statement that asks a user's validators about a member or parameter that did not come. */
  public Optional<CodeBlock> checkAbsent(TypeUse use, String name, String hint) {
    TypeUse onNull = ConstraintCode.onNull(use);
    if (onNull.constraints().isEmpty() || !use.mayBeAbsent()) {
      return Optional.empty();
    }
    MethodSpec.Builder method =
        values
            .helper("checkAbsent", hint)
            .addParameter(SpiTypes.READER, "in")
            .addStatement("$T value = null", Object.class)
            .addCode(conditions.faults(onNull, hint, Java.string(name)));
    return Optional.of(CodeBlock.of("$L(in)", values.add(method)));
  }

  CodeBlock checkNullOutput(TypeUse use, String hint) {
    TypeUse onNull = ConstraintCode.onNull(use);
    if (onNull.constraints().isEmpty()) {
      return CodeBlock.of("");
    }
    MethodSpec.Builder method =
        values
            .helper("checkNull", hint)
            .addParameter(SpiTypes.WRITER, "out")
            .beginControlFlow("if (out.checksConstraints())")
            .addStatement("$T value = null", Object.class)
            .addCode(conditions.violations(onNull, hint))
            .endControlFlow();
    return CodeBlock.builder().addStatement("$L(out)", values.add(method)).build();
  }

  /**
   * A statement that holds a value that was not read to its constraints, as the member {@code
   * name}; or, if that is empty, as the object that was just read.
   */
  public CodeBlock check(TypeUse use, String name, CodeBlock value, String hint) {
    CodeBlock checks = conditions.faults(use, hint, name.isEmpty() ? null : Java.string(name));
    MethodSpec.Builder method =
        values
            .helper("check", hint)
            .addParameter(SpiTypes.READER, "in")
            .addParameter(types.accepted(use.type()), "value");
    if (use.isPrimitive()) {
      method.addCode(checks);
    } else {
      method.beginControlFlow("if (value != null)").addCode(checks);
      checkAbsent(use, name, hint).ifPresent(c -> method.nextControlFlow("else").addStatement(c));
      method.endControlFlow();
    }
    return CodeBlock.of("$L(in, $L)", values.add(method), value);
  }

  /** A statement that holds the object in this variable, which was just read, to an assertion. */
  public CodeBlock check(Declaration.Assertion assertion, String object) {
    String name = assertion.name();
    return assertion.isOfWholeClass()
        ? check(assertion.type(), name, Java.name(object), "whole")
        : check(assertion.type(), name, CodeBlock.of("$L.$L()", object, assertion.method()), name);
  }

  /** Statements that throw if the variable {@code value} breaks a constraint on its way out. */
  public CodeBlock outputChecks(TypeUse use, String hint) {
    return CodeBlock.builder()
        .beginControlFlow(
            "if (out.checksConstraints()$L)", use.isPrimitive() ? "" : " && value != null")
        .add(conditions.violations(use, hint))
        .endControlFlow()
        .build();
  }
}
