package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Objects;
import java.util.Optional;

/** The code that takes one member out of an object and writes it, unless it is left out. */
final class MemberCode {
  private MemberCode() {}

  /** Declares the local variable only where the value is needed more than once. */
  static CodeBlock write(JavaTypes types, ValueCode values, StructCode.Local local, String object) {
    CodeBlock.Builder code = CodeBlock.builder();
    Member member = local.member();
    TypeUse use = member.type();
    CodeBlock value = value(object, member);
    if (use.mayBeAbsent() || isWritten(member, value).isPresent()) {
      code.addStatement("$T $L = $L", types.accepted(use.type()), local.variable(), value);
      value = Java.name(local.variable());
    }
    Optional<CodeBlock> condition = isWritten(member, value);
    condition.ifPresent(written -> code.beginControlFlow("if ($L)", written));
    code.addStatement("out.name(NAMES, $L)", local.position());
    if (condition.isPresent()
        && use.mayBeAbsent()
        && (member.omit() != Member.Omit.NULL || !isOptional(use))) {
      code.add(values.write(use.present(), ValueCode.present(use, value), local.variable()));
    } else {
      code.add(values.write(use, value, local.variable()));
    }
    condition.ifPresent(written -> code.endControlFlow());
    return code.build();
  }

  /** An expression for the member's value, as the member's own type. */
  static CodeBlock value(String object, Member member) {
    CodeBlock got = get(object, Objects.requireNonNull(member.binding().getter()));
    return member.binding().getterWraps() ? CodeBlock.of("$L.orElse(null)", got) : got;
  }

  static CodeBlock get(String object, Member.Accessor getter) {
    return CodeBlock.of(getter.isField() ? "$L.$L" : "$L.$L()", object, getter.name());
  }

  private static boolean isOptional(TypeUse use) {
    return use.type() instanceof WireType.Maybe;
  }

  /** The condition under which a member is not left out, unless it never is. */
  private static Optional<CodeBlock> isWritten(Member member, CodeBlock value) {
    TypeUse use = member.type();
    if (member.omit() == Member.Omit.NEVER || member.required()) {
      return Optional.empty();
    }
    if (member.omit() == Member.Omit.NULL) {
      return use.nullable() ? Optional.of(CodeBlock.of("$L != null", value)) : Optional.empty();
    }
    Optional<CodeBlock> hasContent =
        member.omit() == Member.Omit.EMPTY
            ? hasContent(use.present(), ValueCode.present(use, value))
            : Optional.empty();
    if (!use.mayBeAbsent()) {
      // A null is written, so that it is reported under its name.
      return hasContent.map(content -> CodeBlock.of("$L == null || $L", value, content));
    }
    CodeBlock present = ValueCode.isPresent(use, value);
    return Optional.of(
        hasContent.map(content -> CodeBlock.of("$L && $L", present, content)).orElse(present));
  }

  private static Optional<CodeBlock> hasContent(TypeUse use, CodeBlock value) {
    if (ConstraintCode.isArray(use)) {
      return Optional.of(CodeBlock.of("$L.length > 0", value));
    }
    if (use.type() instanceof WireType.Sequence sequence
        && sequence.container() == Container.ITERABLE) {
      return Optional.of(CodeBlock.of("$L.iterator().hasNext()", value));
    }
    return use.is(ScalarKind.STRING)
            || use.type() instanceof WireType.Sequence
            || use.type() instanceof WireType.Dictionary
        ? Optional.of(CodeBlock.of("!$L.isEmpty()", value))
        : Optional.empty();
  }
}
