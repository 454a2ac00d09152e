package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.ConstraintCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Inspection;
import java.util.List;
import java.util.Optional;

/** The code that holds an object that a fallback has read or written to its constraints. */
final class InspectionCode {
  private static final CodeBlock VALUE = Java.name("value");
  private static final CodeBlock PATH = Java.name("path");

  private final Catalog catalog;
  private final JavaTypes types;
  private final Codecs codecs;
  private final Inspection inspection;

  InspectionCode(Catalog catalog, JavaTypes types, Codecs codecs, Inspection inspection) {
    this.catalog = catalog;
    this.types = types;
    this.codecs = codecs;
    this.inspection = inspection;
  }

  /** A lambda that checks a value of a handed type, unless there is nothing to check. */
  Optional<CodeBlock> of(WireType.Custom handed) {
    return described(handed)
        .map(type -> CodeBlock.of("(in, value) -> $T.check(in, null, value)", classOf(type)));
  }

  private Optional<WireType.Named> described(WireType.Custom handed) {
    return handed.links().parts().stream()
        .filter(inspection::hasChecks)
        .map(TypeUse::type)
        .filter(WireType.Named.class::isInstance)
        .map(WireType.Named.class::cast)
        .findFirst();
  }

  private ClassName classOf(WireType.Named type) {
    String suffix = inspection.isOfResults() ? "ResultChecks" : "Checks";
    return codecs.helper(
        List.of(suffix, type),
        type.name().simpleName() + suffix,
        (self, values) -> fill(type, values));
  }

  private void fill(WireType.Named type, ValueCode values) {
    MethodSpec.Builder check = withParameters(Java.staticMethod("check"), types.accepted(type));
    Declaration declaration = catalog.resolve(type.stripped());
    if (declaration instanceof Declaration.Struct struct) {
      check.addCode(members(type, struct, values));
    } else if (declaration instanceof Declaration.Union) {
      for (TypeUse variant : declaration.uses()) {
        if (variant.type() instanceof WireType.Named named && inspection.hasChecks(variant)) {
          check
              .beginControlFlow(
                  "if (($T) value instanceof $T)", Object.class, types.className(named.name()))
              .addCode(delegate(named, true))
              .addStatement("return")
              .endControlFlow();
        }
      }
    }
    values.add(check);
    if (declaration instanceof Declaration.Union
        || declaration.uses().stream().anyMatch(InspectionCode::needsCast)) {
      values.owner().addAnnotation(Java.suppress(List.of("unchecked", "cast")));
    }
  }

  private CodeBlock members(WireType.Named type, Declaration.Struct struct, ValueCode values) {
    CodeBlock.Builder code = CodeBlock.builder();
    code.addStatement("$T prefix = path == null ? \"\" : path + \".\"", String.class);
    CodeBlock object = VALUE;
    ClassName implementation = struct.form().implementation();
    if (implementation != null) {
      TypeName cast =
          types.accepted(type) instanceof ParameterizedTypeName generic
              ? ParameterizedTypeName.get(
                  implementation, generic.typeArguments().toArray(TypeName[]::new))
              : implementation;
      object = CodeBlock.of("(($T) value)", cast);
      if (inspection.isOfResults()) {
        code.beginControlFlow("if (!(value instanceof $T))", implementation)
            .addStatement("return")
            .endControlFlow();
      }
    }
    for (Member member : inspection.members(struct)) {
      CodeBlock path = CodeBlock.of("prefix + $L", Java.string(member.name()));
      CodeBlock value = values.links().value(object, member);
      String hint = member.binding().javaName();
      code.add(check(member.type(), inspection.refusesNull(member), path, value, hint, values));
    }
    for (Declaration.Assertion assertion : inspection.assertions(struct)) {
      TypeUse use = assertion.type();
      if (assertion.isOfWholeClass()) {
        code.add(values.conditions().faults(use, "whole", PATH));
      } else {
        CodeBlock path = CodeBlock.of("prefix + $L", Java.string(assertion.name()));
        CodeBlock truth = CodeBlock.of("value.$L()", assertion.method());
        code.add(check(use, false, path, truth, assertion.name(), values));
      }
    }
    return code.build();
  }

  /** A statement that checks a value and all inside it, if there is anything to check. */
  private CodeBlock check(
      TypeUse use,
      boolean refusesNull,
      CodeBlock path,
      CodeBlock value,
      String hint,
      ValueCode values) {
    if (!refusesNull && !inspection.hasChecks(use)) {
      return CodeBlock.of("");
    }
    MethodSpec.Builder method =
        withParameters(values.helper("check", hint + "Value"), types.accepted(use.type()));
    if (!use.isPrimitive()) {
      method.beginControlFlow("if (value == null)");
      if (refusesNull) {
        method.addStatement("in.faultAt(path, $S)", "must not be null");
      } else if (!(use.type() instanceof WireType.Maybe)) {
        method.addCode(values.conditions().faults(ConstraintCode.onNull(use), hint, PATH));
      }
      method.addStatement("return").endControlFlow();
    }
    method.addCode(values.conditions().faults(use, hint, PATH)).addCode(inside(use, hint, values));
    return CodeBlock.builder()
        .addStatement("$L(in, $L, $L)", values.add(method), path, value)
        .build();
  }

  private CodeBlock inside(TypeUse use, String hint, ValueCode values) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (!inspection.hasChecks(use.withConstraints(List.of()))) {
      return code.build();
    }
    if (use.type() instanceof WireType.Maybe maybe) {
      code.beginControlFlow("if (value.isPresent())")
          .add(check(maybe.value(), false, PATH, ValueCode.present(use, VALUE), hint, values))
          .endControlFlow();
    } else if (use.type() instanceof WireType.Sequence sequence) {
      code.addStatement("int index = 0")
          .beginControlFlow("for (var element : value)")
          .add(entry(sequence.element(), "path + '[' + index++ + ']'", "element", hint, values))
          .endControlFlow();
    } else if (use.type() instanceof WireType.Dictionary map) {
      // The path is copied for all inside the entry, and a fault shows no more of it anyway.
      String path = "path + '.' + (key.length() > 100 ? key.substring(0, 100) : key)";
      code.beginControlFlow("for (var entry : value.entrySet())")
          .addStatement("$1T key = $1T.valueOf(entry.getKey())", String.class)
          .add(check(map.key(), false, Java.name(path), Java.name("entry.getKey()"), hint, values))
          .add(entry(map.value(), path, "entry.getValue()", hint, values))
          .endControlFlow();
    } else if (use.type() instanceof WireType.Named named) {
      code.add(delegate(named, false));
    } else if (use.type() instanceof WireType.Custom handed) {
      described(handed)
          .ifPresent(named -> code.add(delegate(named, ValueCode.writesThroughCast(handed))));
    }
    return code.build();
  }

  private CodeBlock delegate(WireType.Named type, boolean casts) {
    CodeBlock value =
        casts ? CodeBlock.of("($T) ($T) value", types.accepted(type), Object.class) : VALUE;
    return CodeBlock.builder().addStatement("$T.check(in, path, $L)", classOf(type), value).build();
  }

  private static boolean needsCast(TypeUse use) {
    return (use.type() instanceof WireType.Custom handed && ValueCode.writesThroughCast(handed))
        || use.type().arguments().stream().anyMatch(InspectionCode::needsCast);
  }

  private CodeBlock entry(TypeUse use, String path, String value, String hint, ValueCode values) {
    return check(use, Inspection.refusesNull(use), Java.name(path), Java.name(value), hint, values);
  }

  /** The path is null for the handed object itself. */
  private static MethodSpec.Builder withParameters(MethodSpec.Builder method, TypeName type) {
    return method
        .addParameter(SpiTypes.FAULT_SINK, "in")
        .addParameter(String.class, "path")
        .addParameter(type, "value");
  }
}
