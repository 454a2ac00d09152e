package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.CodeBlock;

/** The statements by which readers give up on a value. */
public final class Statements {
  private Statements() {}

  public static CodeBlock returnNullIf(CodeBlock condition) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition)
        .addStatement("return null")
        .endControlFlow()
        .build();
  }

  /** Runs the user's constructor and setters, whose refusal is the caller's fault. */
  public static CodeBlock refusable(CodeBlock statements, CodeBlock report) {
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(statements)
        .nextControlFlow("catch ($T refusal)", RuntimeException.class)
        .addStatement(report)
        .addStatement("return null")
        .endControlFlow()
        .build();
  }
}
