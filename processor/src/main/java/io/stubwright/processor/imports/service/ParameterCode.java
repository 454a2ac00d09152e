package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.service.Operation.Carrier;
import io.stubwright.processor.imports.service.Operation.Input;
import io.stubwright.processor.imports.type.ImportedTypes;
import io.stubwright.processor.imports.type.JavaUse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One parameter of an imported method. */
final class ParameterCode {
  private final Input input;
  private final String name;
  private final JavaUse use;

  ParameterCode(Input input, String name, String method, ImportedTypes types) {
    this.input = input;
    this.name = name;
    String hint = method + " " + name;
    boolean isText = input.carrier() == Carrier.HEADER || input.carrier() == Carrier.COOKIE;
    this.use = isText ? types.ofText(input.schema(), hint) : types.of(input.schema(), hint);
  }

  String name() {
    return name;
  }

  /** Whether javac would warn of something deprecated in it. */
  boolean needsSuppression() {
    return input.deprecated() || use.mentionsDeprecated();
  }

  /** As the served method has it. */
  ParameterSpec served() {
    ParameterSpec.Builder code =
        ParameterSpec.builder(mayBeNull() ? use.optional() : use.type(), name);
    AnnotationSpec.Builder carrier =
        switch (input.carrier()) {
          case PARAM -> RpcAnnotations.withValue("RpcParam", input.name());
          case PARAMS -> RpcAnnotations.named("RpcParams");
          case HEADER -> RpcAnnotations.withValue("RpcHeader", input.name());
          case COOKIE -> RpcAnnotations.withValue("RpcCookie", input.name());
        };
    if (input.carrier() == Carrier.PARAM && input.required() && use.isNullable()) {
      code.addAnnotation(carrier.addMember("required", "true").build());
    } else if (input.carrier() != Carrier.PARAM || !input.name().equals(name)) {
      code.addAnnotation(carrier.build());
    }
    code.addAnnotations(RpcAnnotations.literal("RpcDefault", input.defaultValue()))
        .addAnnotations(RpcAnnotations.literal("RpcExample", input.example()));
    return (input.deprecated() ? code.addAnnotation(Deprecated.class) : code).build();
  }

  /** As an overload has it, which only passes it on. */
  ParameterSpec passedOn() {
    return ParameterSpec.builder(mayBeNull() ? nullable(use.bare()) : use.bare(), name).build();
  }

  /** What an overload passes in its place. None if it is required, or its default is no literal. */
  Optional<CodeBlock> absent() {
    JsonNode value = input.defaultValue();
    if (value == null) {
      return input.required() ? Optional.empty() : Optional.of(Java.name("null"));
    }
    return use.expression(value);
  }

  static TypeName nullable(TypeName type) {
    return type.box()
        .withoutAnnotations()
        .annotated(AnnotationSpec.builder(Nullable.class).build());
  }

  private boolean mayBeNull() {
    return !input.required() && input.defaultValue() == null;
  }
}
