package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import io.stubwright.processor.emit.codec.value.DefaultCode;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.SignCode;
import io.stubwright.processor.emit.codec.value.Statements;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The method that reads the members of a record or class into local variables. */
final class ReadingCode {
  private static final CodeBlock NAMES = Java.name("NAMES");

  private final JavaTypes types;
  private final ValueCode values;
  private final DefaultCode defaults;
  private final Declaration.Struct struct;
  private final NamesCode names;
  private final Locals locals;
  private final TagCode ownTag;
  private final String index;

  ReadingCode(
      JavaTypes types,
      ValueCode values,
      DefaultCode defaults,
      Declaration.Struct struct,
      NamesCode names,
      Locals locals,
      TagCode ownTag,
      String index) {
    this.types = types;
    this.values = values;
    this.defaults = defaults;
    this.struct = struct;
    this.names = names;
    this.locals = locals;
    this.ownTag = ownTag;
    this.index = index;
  }

  MethodSpec.Builder read(WireType.Named type, String object) {
    MethodSpec.Builder method =
        Java.staticMethod("read").returns(types.made(type)).addParameter(SpiTypes.READER, "in");
    Optional<String> obstacle = struct.obstacle();
    if (obstacle.isPresent()) {
      return method
          .addStatement("in.skip()")
          .addStatement(
              "in.fault($L)", Java.string("cannot be read by generated code: " + obstacle.get()))
          .addStatement("return null");
    }
    List<Locals.Local> read =
        struct.members().stream().filter(member -> !member.computed()).map(locals::of).toList();
    method
        .addStatement("int faults = in.faultCount()")
        .addCode(
            Statements.returnNullIf(
                CodeBlock.of(struct.form().isTuple() ? "!in.beginArray()" : "!in.beginObject()")));
    read.forEach(local -> method.addCode(declare(local)));
    Optional<Locals.Local> rest =
        Optional.ofNullable(struct.form().rest())
            .map(ObjectForm.Rest::entries)
            .filter(m -> !m.computed())
            .map(locals::of);
    rest.ifPresent(
        local -> {
          WireType map = local.member().readType().type();
          method.addStatement(
              "$T $L = $L",
              types.made(map),
              local.variable(),
              DefaultCode.empty(types, map).orElseThrow());
        });
    AssignmentCode assignments = new AssignmentCode(types, values, locals);
    SetterOrderCode order = new SetterOrderCode(struct, locals, assignments);
    method
        .addStatement(names.declareSeen())
        .addCode(ownTag.declare())
        .addCode(order.declare())
        .addCode(beginLoop())
        .addCode(ownTag.see(index))
        .addCode(order.note(index))
        .addCode(readMember(read, rest.orElse(null)))
        .endControlFlow()
        .addCode(names.requireAll(NAMES))
        .addCode(checkAbsent(read))
        .addCode(Statements.returnNullIf(CodeBlock.of("in.faultCount() != faults")));
    read.forEach(local -> method.addCode(complete(local)));
    return method.addCode(
        Statements.refusable(
            new CreationCode(types, values, locals, assignments, order)
                .returning(type, struct, object),
            CodeBlock.of("in.fault($T.of(refusal))", SpiTypes.REFUSALS)));
  }

  /** A member with a setter keeps its initial value instead, which is checked later. */
  private CodeBlock checkAbsent(List<Locals.Local> read) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Locals.Local local : read) {
      Member member = local.member();
      if (member.binding().setter() == null
          && whenAbsent(member) == null
          && !struct.creator().hasDefault(member.binding().position())
          && member.binding().transfer().store() != Transfer.Store.OR_INITIAL
          && !member.required()) {
        values
            .checks()
            .checkAbsent(member.readType(), member.name(), local.variable())
            .ifPresent(
                check ->
                    code.beginControlFlow("if (!$L)", NamesCode.wasSeen(local.position()))
                        .addStatement(check)
                        .endControlFlow());
      }
    }
    return code.build();
  }

  private CodeBlock beginLoop() {
    CodeBlock.Builder code = CodeBlock.builder();
    return struct.form().isTuple()
        ? code.addStatement("int $L = $T.END", index, SpiTypes.READER)
            .beginControlFlow(
                "while (($1L = in.nextPosition(NAMES, $1L)) != $2T.END)", index, SpiTypes.READER)
            .build()
        : code.addStatement("int $L", index)
            .beginControlFlow(
                "while (($L = in.nextMember(NAMES)) != $T.END)", index, SpiTypes.READER)
            .build();
  }

  private CodeBlock declare(Locals.Local local) {
    TypeUse use = local.member().readType();
    CodeBlock.Builder code = CodeBlock.builder();
    code.addStatement(
        "$T $L = $L",
        types.exact(use),
        local.variable(),
        defaults.initial(use, whenAbsent(local.member())));
    if (local.skipped() != null) {
      code.addStatement("boolean $L = false", local.skipped());
    }
    return code.build();
  }

  /** A creator gets for an absent member what it would get for null. */
  private static @Nullable JsonNode whenAbsent(Member member) {
    return member.defaultValue() == null
            && member.binding().setter() == null
            && !member.readType().isPrimitive()
        ? member.binding().transfer().onNull()
        : member.defaultValue();
  }

  /** What is left to do for a member once the object has been read to its end. */
  private CodeBlock complete(Locals.Local local) {
    Member member = local.member();
    CodeBlock.Builder code = CodeBlock.builder();
    defaults
        .lazy(member.readType(), whenAbsent(member))
        .ifPresent(
            value ->
                code.beginControlFlow("if (!$L)", NamesCode.wasSeen(local.position()))
                    .addStatement("$L = $L", local.variable(), value)
                    .endControlFlow());
    if (member.binding().transfer().skips().contains(Transfer.Skip.NULL_ELEMENTS)) {
      code.addStatement("$T.dropNulls($L)", SpiTypes.BEANS, local.variable());
    }
    return code.build();
  }

  private CodeBlock readMember(List<Locals.Local> read, Locals.@Nullable Local rest) {
    CodeBlock.Builder code = CodeBlock.builder();
    CodeBlock otherwise =
        struct.form().brackets() == ObjectForm.Brackets.CLOSED_ARRAY
            ? CodeBlock.of("$T.surplus(in, NAMES)", SpiTypes.MEMBERS)
            : CodeBlock.of("in.skip()");
    if (read.isEmpty() && rest == null && locals.constants().isEmpty()) {
      return code.addStatement(otherwise).build();
    }
    code.beginControlFlow("switch ($L)", index);
    for (Locals.Local local : read) {
      CodeBlock assign = CodeBlock.of("$L = $L", local.variable(), readValue(local));
      if (local.skipped() == null) {
        code.addStatement("case $L -> $L", local.position(), assign);
      } else {
        code.beginControlFlow("case $L ->", local.position())
            .addStatement("$L = in.isNull()", local.skipped())
            .addStatement(assign)
            .endControlFlow();
      }
    }
    locals
        .constants()
        .forEach(
            (constant, position) ->
                code.addStatement("case $L -> $L.read(in)", position, signOf(constant)));
    if (rest != null) {
      TypeUse value = rest.member().readType().type().arguments().get(1);
      code.addStatement(
          "case $1T.UNKNOWN -> $2L.put($3T.otherName(in, $2L), $4L)",
          SpiTypes.READER,
          rest.variable(),
          SpiTypes.BEANS,
          values.read(value, "other"));
    }
    return code.addStatement("default -> $L", otherwise).endControlFlow().build();
  }

  private String signOf(ObjectForm.Constant constant) {
    String word = constant.name().matches("[a-zA-Z]\\w{0,30}") ? constant.name() : "member";
    return values.constant(
        SpiTypes.CONSTANT_SIGN,
        Java.constantCase(word + "Value"),
        SignCode.constant(List.of(constant.value())));
  }

  private CodeBlock readValue(Locals.Local local) {
    TypeUse use = local.member().readType();
    Transfer transfer = local.member().binding().transfer();
    JsonNode onNull = transfer.onNull();
    if (onNull == null && !(transfer.skips().contains(Transfer.Skip.NULL) && !use.mayBeAbsent())) {
      return values.read(use, local.variable());
    }
    return CodeBlock.of(
        "in.isNull() ? $L : $L",
        defaults.lazy(use, onNull).orElseGet(() -> defaults.initial(use, onNull)),
        values.read(use.withNullable(false), local.variable()));
  }
}
