package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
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

  /** A member, its place among the names, and the local that holds it. */
  record Slot(Member member, int position, String variable) {}

  private final Unit unit;
  private final ValueCode values;
  private final DefaultCode defaults;
  private final WireType.Named type;
  private final Declaration.Struct struct;
  private final Slots names = new Slots();
  private final List<Slot> slots = new ArrayList<>();
  private final String object;
  private final String index;

  StructCode(Unit unit, ValueCode values, WireType.Named type, Declaration.Struct struct) {
    this.unit = unit;
    this.values = values;
    this.defaults = new DefaultCode(unit);
    this.type = type;
    this.struct = struct;
    Identifiers variables = unit.variables("in", "out", "seen", "faults", "refusal");
    for (Member member : struct.members()) {
      int position = names.add(member.name(), member.aliases(), member.required());
      slots.add(new Slot(member, position, variables.variable(member.binding().javaName())));
    }
    this.object = variables.either("value", "object");
    this.index = variables.either("member", "index");
  }

  void emit() {
    // A tag is among the names only so that a second one is a fault.
    Set<String> tags = new TreeSet<>(unit.codecs.tagsOf(type.name()));
    boolean isVariant = !tags.isEmpty();
    tags.stream()
        .filter(tag -> !struct.hasMember(tag))
        .forEach(tag -> names.add(tag, List.of(), false));
    values.constant(Spi.NAMES, "NAMES", names.names());
    values.add(read());
    MethodSpec.Builder write =
        writer("write").addStatement("out.require($L)", object).addStatement("out.beginObject()");
    Declaration.Tag tag = struct.tag();
    if (tag != null && !struct.hasMember(tag.member())) {
      write.addStatement("out.name($L)", Java.string(tag.member()));
      write.addStatement("out.writeString($L)", Java.string(tag.value()));
    }
    if (isVariant) {
      values.add(
          write.addStatement("writeMembers(out, $L)", object).addStatement("out.endObject()"));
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
        .addStatement("int $L", index)
        .beginControlFlow("while (($L = in.nextMember(NAMES)) != $T.END)", index, Spi.READER)
        .addStatement(Slots.see(index))
        .addCode(readMember(read))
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
    return method.addCode(
        refusable(create(read), CodeBlock.of("in.fault($T.of(refusal))", Spi.REFUSALS)));
  }

  private CodeBlock readMember(List<Slot> read) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (read.isEmpty()) {
      return code.addStatement("in.skip()").build();
    }
    code.beginControlFlow("switch ($L)", index);
    for (Slot slot : read) {
      CodeBlock value = values.read(slot.member().type(), slot.variable());
      code.addStatement("case $L -> $L = $L", slot.position(), slot.variable(), value);
    }
    return code.addStatement("default -> in.skip()").endControlFlow().build();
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
        .nextControlFlow("catch ($T refusal)", RuntimeException.class)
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
        .forEach((position, ignored) -> arguments.put(position, blank(ignored)));
    CodeBlock.Builder setters = CodeBlock.builder();
    for (Slot slot : read) {
      Member.Accessor setter = slot.member().binding().setter();
      if (setter == null) {
        arguments.put(slot.member().binding().position(), Java.name(slot.variable()));
        continue;
      }
      CodeBlock set =
          CodeBlock.of(
              setter.isField() ? "$L.$L = $L" : "$L.$L($L)",
              object,
              setter.name(),
              slot.variable());
      if (slot.member().required() || slot.member().defaultValue() != null) {
        setters.addStatement(set);
      } else {
        setters.beginControlFlow("if ($L)", Slots.wasSeen(slot.position())).addStatement(set);
        checkInitial(slot).ifPresent(check -> setters.nextControlFlow("else").addStatement(check));
        setters.endControlFlow();
      }
    }
    for (Declaration.Assertion assertion : struct.assertions()) {
      CodeBlock truth = CodeBlock.of("$L.$L()", object, assertion.method());
      setters.addStatement(
          values.check(assertion.type(), assertion.name(), truth, assertion.name()));
    }
    CodeBlock creation =
        creation(unit, type, struct.creator(), Java.list(List.copyOf(arguments.values())));
    boolean byFactory = struct.creator().factory() != null;
    if (setters.isEmpty() && !byFactory) {
      return CodeBlock.builder().addStatement("return $L", creation).build();
    }
    CodeBlock.Builder code =
        CodeBlock.builder().addStatement("$T $L = $L", unit.types.made(type), object, creation);
    if (byFactory) {
      code.beginControlFlow("if ($L == null)", object)
          .addStatement("in.fault($S)", "is not valid")
          .addStatement("return null")
          .endControlFlow();
    }
    return code.add(setters.build()).addStatement("return $L", object).build();
  }

  /**
   * A member that did not come keeps its initial value, which the constraints must hold for too.
   */
  private Optional<CodeBlock> checkInitial(Slot slot) {
    Member member = slot.member();
    if (member.type().constraints().isEmpty() || member.writeOnly()) {
      return Optional.empty();
    }
    CodeBlock value = MemberCode.value(object, member);
    return Optional.of(values.check(member.type(), member.name(), value, slot.variable()));
  }

  /** A bare null could fit more than one creator. */
  private CodeBlock blank(TypeName ignored) {
    if (ignored.isPrimitive() || ignored.equals(ClassName.OBJECT)) {
      return Java.zero(ignored);
    }
    return CodeBlock.of("($T) null", ignored);
  }

  private MethodSpec.Builder writer(String name) {
    return Java.staticMethod(name)
        .addParameter(Spi.WRITER, "out")
        .addParameter(unit.types.accepted(type), object);
  }

  private CodeBlock writeMembers() {
    CodeBlock.Builder code = CodeBlock.builder();
    slots.stream()
        .filter(slot -> !slot.member().writeOnly())
        .forEach(slot -> code.add(MemberCode.write(unit, values, slot, object)));
    return code.build();
  }
}
