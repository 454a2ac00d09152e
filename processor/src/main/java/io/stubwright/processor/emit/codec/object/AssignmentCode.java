package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.codec.value.LinkageCode;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Transfer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The code that gives one member that was read to its creator or its setter. */
final class AssignmentCode {
  private final JavaTypes types;
  private final ValueCode values;
  private final Locals locals;

  AssignmentCode(JavaTypes types, ValueCode values, Locals locals) {
    this.types = types;
    this.values = values;
    this.locals = locals;
  }

  static CodeBlock argument(Locals.Local local) {
    CodeBlock value = held(local);
    return local.member().binding().transfer().holder() == Transfer.Holder.NONE
        ? value
        : CodeBlock.of(
            "$L ? $L : $T.undefined()",
            NamesCode.wasSeen(local.position()),
            value,
            MemberCode.JSON_NULLABLE);
  }

  static CodeBlock orDefault(Locals.Local local) {
    return came(local)
        .map(came -> CodeBlock.of("$L ? $L : $L", came, held(local), LinkageCode.DEFAULT))
        .orElse(held(local));
  }

  static CodeBlock held(Locals.Local local) {
    return local.member().binding().transfer().holder() == Transfer.Holder.NONE
        ? Java.name(local.variable())
        : CodeBlock.of("$T.of($L)", MemberCode.JSON_NULLABLE, local.variable());
  }

  /** Statements that give the target the member, if it came. */
  CodeBlock set(Locals.Local local, String target) {
    CodeBlock store = store(local, target);
    return came(local)
        .map(
            came ->
                CodeBlock.builder()
                    .beginControlFlow("if ($L)", came)
                    .add(store)
                    .endControlFlow()
                    .build())
        .orElse(store);
  }

  CodeBlock store(Locals.Local local, String target) {
    Member member = local.member();
    Member.Accessor setter = Objects.requireNonNull(member.binding().setter());
    Transfer.Store store = member.binding().transfer().store();

    CodeBlock.Builder code = CodeBlock.builder();
    if (isFilled(store)) {
      CodeBlock got = values.links().get(Java.name(target), setter, member.type());
      code.addStatement(
          "$T.$L($L, $L, $L)",
          SpiTypes.BEANS,
          store == Transfer.Store.ADD ? "add" : "replace",
          got,
          got,
          local.variable());
    } else if (setter.linkage() != null) {
      code.addStatement(
          values
              .links()
              .call(setter.linkage(), ClassName.OBJECT, List.of(Java.name(target), held(local))));
    } else if (local.isRest() && setter.isField()) {
      code.beginControlFlow("if ($L.$L == null)", target, setter.name())
          .addStatement("$L.$L = $L", target, setter.name(), local.variable())
          .nextControlFlow("else")
          .addStatement("$L.$L.putAll($L)", target, setter.name(), local.variable())
          .endControlFlow();
    } else if (local.isRest()) {
      String entry = locals.fresh("entry");
      code.beginControlFlow("for (var $L : $L.entrySet())", entry, local.variable())
          .addStatement(setEntry(local, target, entry))
          .endControlFlow();
    } else {
      code.addStatement(
          setter.isField() ? "$L$L.$L = $L" : "$L$L.$L($L)",
          handOn(local, target),
          target,
          setter.name(),
          held(local));
    }
    return code.build();
  }

  /** Whether it is the map of an any-setter that takes one name and value at a time. */
  static boolean isSetByEntry(Locals.Local local) {
    Member.Binding binding = local.member().binding();
    Member.Accessor setter = Objects.requireNonNull(binding.setter());
    return local.isRest()
        && !setter.isField()
        && setter.linkage() == null
        && !isFilled(binding.transfer().store());
  }

  static CodeBlock setEntry(Locals.Local local, String target, String entry) {
    String setter = Objects.requireNonNull(local.member().binding().setter()).name();
    return CodeBlock.of(
        "$1L$2L.$3L($4L.getKey(), $4L.getValue())", handOn(local, target), target, setter, entry);
  }

  private static boolean isFilled(Transfer.Store store) {
    return store == Transfer.Store.ADD || store == Transfer.Store.REPLACE;
  }

  private static String handOn(Locals.Local local, String target) {
    return local.member().binding().transfer().store() == Transfer.Store.CHAIN
        ? target + " = "
        : "";
  }

  /** The condition under which there is a value to set, unless there always is. */
  private static Optional<CodeBlock> came(Locals.Local local) {
    Member member = local.member();
    if (local.isRest()) {
      return Optional.of(CodeBlock.of("!$L.isEmpty()", local.variable()));
    }
    boolean always = local.position() < 0 || member.required() || member.defaultValue() != null;
    if (local.skipped() == null) {
      return always ? Optional.empty() : Optional.of(NamesCode.wasSeen(local.position()));
    }
    CodeBlock taken = CodeBlock.of("!$L", local.skipped());
    return Optional.of(
        always ? taken : CodeBlock.of("$L && $L", NamesCode.wasSeen(local.position()), taken));
  }

  /**
   * A member that did not come keeps its initial value, which the constraints must hold for too.
   */
  Optional<CodeBlock> checkInitial(Declaration.Struct struct, Locals.Local local, String object) {
    Member member = local.member();
    if (member.type().constraints().isEmpty()
        || member.writeOnly()
        || local.isRest()
        || member.binding().transfer().holder() != Transfer.Holder.NONE
        || member.binding().transfer().cast() != null) {
      return Optional.empty();
    }
    ClassName implementation = struct.form().implementation();
    CodeBlock owner =
        implementation == null
            ? Java.name(object)
            : CodeBlock.of("(($T) $L)", types.className(implementation), object);
    CodeBlock value = values.links().value(owner, member);
    return came(local)
        .map(
            came ->
                CodeBlock.builder()
                    .beginControlFlow("if (!($L))", came)
                    .addStatement(
                        values
                            .checks()
                            .check(member.type(), member.name(), value, local.variable()))
                    .endControlFlow()
                    .build());
  }
}
