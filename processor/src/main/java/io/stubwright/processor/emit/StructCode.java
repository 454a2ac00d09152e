package io.stubwright.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The codec of a record or class. */
final class StructCode {
  private static final CodeBlock NAMES = Java.name("NAMES");

  private record Slot(Member member, int position, String variable) {}

  private final Unit unit;
  private final ValueCode values;
  private final DefaultCode defaults;
  private final WireType.Named type;
  private final Declaration.Struct struct;
  private final Slots names = new Slots();
  private final List<Slot> slots = new ArrayList<>();

  StructCode(Unit unit, ValueCode values, WireType.Named type, Declaration.Struct struct) {
    this.unit = unit;
    this.values = values;
    this.defaults = new DefaultCode(unit);
    this.type = type;
    this.struct = struct;
  }

  void emit() {
    Identifiers variables =
        unit.variables("in", "out", "value", "member", "seen", "faults", "refusal");
    for (Member member : struct.members()) {
      int position = names.add(member.name(), member.aliases(), member.required());
      slots.add(new Slot(member, position, variables.variable(member.binding().javaName())));
    }
    // A tag is among the names only so that a second one is a fault.
    Set<String> tags = new TreeSet<>(unit.codecs.tagsOf(type.name()));
    boolean isVariant = !tags.isEmpty();
    tags.stream()
        .filter(tag -> !struct.hasMember(tag))
        .forEach(tag -> names.add(tag, List.of(), false));
    values.constant(Spi.NAMES, "NAMES", names.names());
    values.add(read());
    MethodSpec.Builder write =
        writer("write").addStatement("out.require(value)").addStatement("out.beginObject()");
    Declaration.Tag tag = struct.tag();
    if (tag != null && !struct.hasMember(tag.member())) {
      write.addStatement("out.name($L)", Java.string(tag.member()));
      write.addStatement("out.writeString($L)", Java.string(tag.value()));
    }
    if (isVariant) {
      values.add(write.addStatement("writeMembers(out, value)").addStatement("out.endObject()"));
      values.add(writer("writeMembers").addCode(writeMembers()));
    } else {
      values.add(write.addCode(writeMembers()).addStatement("out.endObject()"));
    }
  }

  private MethodSpec.Builder read() {
    List<Slot> read = slots.stream().filter(slot -> !slot.member().computed()).toList();
    MethodSpec.Builder method =
        Java.staticMethod("read")
            .returns(unit.types.made(type))
            .addParameter(Spi.READER, "in")
            .addStatement("int faults = in.faultCount()")
            .addCode(returnNullIf(CodeBlock.of("!in.beginObject()")));
    for (Slot slot : read) {
      TypeUse use = slot.member().type();
      method.addStatement(
          "$T $L = $L",
          unit.types.exact(use),
          slot.variable(),
          defaults.initial(use, slot.member().defaultValue()));
    }
    method
        .addStatement(names.declareSeen())
        .addStatement("int member")
        .beginControlFlow("while ((member = in.nextMember(NAMES)) != $T.END)", Spi.READER)
        .addStatement(Slots.see("member"))
        .beginControlFlow("switch (member)");
    for (Slot slot : read) {
      method.addStatement(
          "case $L -> $L = $L",
          slot.position(),
          slot.variable(),
          values.read(slot.member().type(), slot.variable()));
    }
    method
        .addStatement("default -> in.skip()")
        .endControlFlow()
        .endControlFlow()
        .addCode(names.requireAll(NAMES))
        .addCode(returnNullIf(CodeBlock.of("in.faultCount() != faults")));
    for (Slot slot : read) {
      defaults
          .lazy(slot.member().type(), slot.member().defaultValue())
          .ifPresent(
              value ->
                  method
                      .beginControlFlow("if (!$L)", Slots.wasSeen(slot.position()))
                      .addStatement("$L = $L", slot.variable(), value)
                      .endControlFlow());
    }
    return method.addCode(refusable(create(read), CodeBlock.of("in.fault(refusal)")));
  }

  static CodeBlock returnNullIf(CodeBlock condition) {
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition)
        .addStatement("return null")
        .endControlFlow()
        .build();
  }

  /** Runs the user's constructor and setters, whose refusal is the caller's fault. */
  static CodeBlock refusable(CodeBlock statements, CodeBlock report) {
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(statements)
        .nextControlFlow("catch ($T refusal)", IllegalArgumentException.class)
        .addStatement(report)
        .addStatement("return null")
        .endControlFlow()
        .build();
  }

  static CodeBlock creation(
      Unit unit, WireType.Named type, Declaration.Creator creator, CodeBlock arguments) {
    return creator.factory() == null
        ? CodeBlock.of("new $T($L)", unit.types.made(type), arguments)
        : CodeBlock.of(
            "$T.$L($L)", unit.types.className(type.name()), creator.factory(), arguments);
  }

  private CodeBlock create(List<Slot> read) {
    Map<Integer, CodeBlock> arguments = new TreeMap<>();
    struct
        .creator()
        .ignored()
        .forEach((position, ignored) -> arguments.put(position, Java.zero(ignored)));
    CodeBlock.Builder setters = CodeBlock.builder();
    for (Slot slot : read) {
      Member.Accessor setter = slot.member().binding().setter();
      if (setter == null) {
        arguments.put(slot.member().binding().position(), Java.name(slot.variable()));
        continue;
      }
      CodeBlock set =
          CodeBlock.of(
              setter.isField() ? "value.$L = $L" : "value.$L($L)", setter.name(), slot.variable());
      if (slot.member().required() || slot.member().defaultValue() != null) {
        setters.addStatement(set);
      } else {
        setters
            .beginControlFlow("if ($L)", Slots.wasSeen(slot.position()))
            .addStatement(set)
            .endControlFlow();
      }
    }
    CodeBlock creation =
        creation(unit, type, struct.creator(), Java.list(List.copyOf(arguments.values())));
    if (setters.isEmpty()) {
      return CodeBlock.builder().addStatement("return $L", creation).build();
    }
    return CodeBlock.builder()
        .addStatement("$T value = $L", unit.types.made(type), creation)
        .add(setters.build())
        .addStatement("return value")
        .build();
  }

  private MethodSpec.Builder writer(String name) {
    return Java.staticMethod(name)
        .addParameter(Spi.WRITER, "out")
        .addParameter(unit.types.accepted(type), "value");
  }

  private CodeBlock writeMembers() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Slot slot : slots) {
      Member member = slot.member();
      TypeUse use = member.type();
      CodeBlock value = get(member.binding().getter());
      if (member.binding().getterWraps()) {
        value = CodeBlock.of("$L.orElse(null)", value);
      }
      if (use.mayBeAbsent() || isWritten(member, value).isPresent()) {
        TypeName local = unit.types.accepted(use.type());
        code.addStatement("$T $L = $L", local, slot.variable(), value);
        value = Java.name(slot.variable());
      }
      Optional<CodeBlock> condition = isWritten(member, value);
      condition.ifPresent(written -> code.beginControlFlow("if ($L)", written));
      code.addStatement("out.name(NAMES, $L)", slot.position());
      if (condition.isPresent()
          && use.mayBeAbsent()
          && (member.omit() != Member.Omit.NULL || !isOptional(use))) {
        code.add(values.write(use.present(), ValueCode.present(use, value), slot.variable()));
      } else {
        code.add(values.write(use, value, slot.variable()));
      }
      condition.ifPresent(written -> code.endControlFlow());
    }
    return code.build();
  }

  static CodeBlock get(Member.Accessor getter) {
    return CodeBlock.of(getter.isField() ? "value.$L" : "value.$L()", getter.name());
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
