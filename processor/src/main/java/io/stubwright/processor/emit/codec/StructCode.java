package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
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

/** The codec of a record or class. */
final class StructCode {
  private static final CodeBlock NAMES = Java.name("NAMES");

  /** The local variable that holds a member, and the member's position among the names. */
  record Local(Member member, int position, String variable) {}

  private final JavaTypes types;
  private final ValueCode values;
  private final DefaultCode defaults;
  private final WireType.Named type;
  private final Declaration.Struct struct;
  private final NamesCode names = new NamesCode();
  private final List<Local> locals = new ArrayList<>();
  private final String object;
  private final String index;

  StructCode(
      ServiceNames serviceNames,
      JavaTypes types,
      DefaultCode defaults,
      ValueCode values,
      WireType.Named type,
      Declaration.Struct struct) {
    this.types = types;
    this.values = values;
    this.defaults = defaults;
    this.type = type;
    this.struct = struct;
    Identifiers variables = serviceNames.variables("in", "out", "seen", "faults", "refusal");
    for (Member member : struct.members()) {
      int position = names.add(member.name(), member.aliases(), member.required());
      locals.add(new Local(member, position, variables.variable(member.binding().javaName())));
    }
    this.object = variables.either("value", "object");
    this.index = variables.either("member", "index");
  }

  /** Takes the members by which unions tell this class from its siblings. */
  void emit(Set<String> tags) {
    // A tag is among the names only so that a second one is a fault.

    boolean isVariant = !tags.isEmpty();
    tags.stream()
        .filter(tag -> !struct.hasMember(tag))
        .forEach(tag -> names.add(tag, List.of(), false));
    values.constant(SpiTypes.NAMES, "NAMES", names.names());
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
    List<Local> read = locals.stream().filter(local -> !local.member().computed()).toList();
    MethodSpec.Builder method =
        Java.staticMethod("read")
            .returns(types.made(type))
            .addParameter(SpiTypes.READER, "in")
            .addStatement("int faults = in.faultCount()")
            .addCode(returnNullIf(CodeBlock.of("!in.beginObject()")));
    for (Local local : read) {
      TypeUse use = local.member().type();
      method.addStatement(
          "$T $L = $L",
          types.exact(use),
          local.variable(),
          defaults.initial(use, local.member().defaultValue()));
    }
    method
        .addStatement(names.declareSeen())
        .addStatement("int $L", index)
        .beginControlFlow("while (($L = in.nextMember(NAMES)) != $T.END)", index, SpiTypes.READER)
        .addStatement(NamesCode.see(index))
        .addCode(readMember(read))
        .endControlFlow()
        .addCode(names.requireAll(NAMES))
        .addCode(checkAbsent(read))
        .addCode(returnNullIf(CodeBlock.of("in.faultCount() != faults")));
    for (Local local : read) {
      defaults
          .lazy(local.member().type(), local.member().defaultValue())
          .ifPresent(
              value ->
                  method
                      .beginControlFlow("if (!$L)", NamesCode.wasSeen(local.position()))
                      .addStatement("$L = $L", local.variable(), value)
                      .endControlFlow());
    }
    return method.addCode(
        refusable(create(read), CodeBlock.of("in.fault($T.of(refusal))", SpiTypes.REFUSALS)));
  }

  /** A member with a setter keeps its initial value instead, which is checked later. */
  private CodeBlock checkAbsent(List<Local> read) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Local local : read) {
      Member member = local.member();
      if (member.binding().setter() == null
          && member.defaultValue() == null
          && !member.required()) {
        values
            .checkAbsent(member.type(), member.name(), local.variable())
            .ifPresent(
                check ->
                    code.beginControlFlow("if (!$L)", NamesCode.wasSeen(local.position()))
                        .addStatement(check)
                        .endControlFlow());
      }
    }
    return code.build();
  }

  private CodeBlock readMember(List<Local> read) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (read.isEmpty()) {
      return code.addStatement("in.skip()").build();
    }
    code.beginControlFlow("switch ($L)", index);
    for (Local local : read) {
      CodeBlock value = values.read(local.member().type(), local.variable());
      code.addStatement("case $L -> $L = $L", local.position(), local.variable(), value);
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
      JavaTypes types, WireType.Named type, Declaration.Creator creator, CodeBlock arguments) {
    return creator.factory() == null
        ? CodeBlock.of("new $T($L)", types.made(type), arguments)
        : CodeBlock.of("$T.$L($L)", types.className(type.name()), creator.factory(), arguments);
  }

  private CodeBlock create(List<Local> read) {
    Map<Integer, CodeBlock> arguments = new TreeMap<>();
    struct
        .creator()
        .ignored()
        .forEach((position, ignored) -> arguments.put(position, blank(ignored)));
    CodeBlock.Builder setters = CodeBlock.builder();
    for (Local local : read) {
      Member.Accessor setter = local.member().binding().setter();
      if (setter == null) {
        arguments.put(local.member().binding().position(), Java.name(local.variable()));
        continue;
      }
      CodeBlock set =
          CodeBlock.of(
              setter.isField() ? "$L.$L = $L" : "$L.$L($L)",
              object,
              setter.name(),
              local.variable());
      if (local.member().required() || local.member().defaultValue() != null) {
        setters.addStatement(set);
      } else {
        setters.beginControlFlow("if ($L)", NamesCode.wasSeen(local.position())).addStatement(set);
        checkInitial(local).ifPresent(check -> setters.nextControlFlow("else").addStatement(check));
        setters.endControlFlow();
      }
    }
    for (Declaration.Assertion assertion : struct.assertions()) {
      setters.addStatement(values.check(assertion, object));
    }
    CodeBlock creation =
        creation(types, type, struct.creator(), Java.list(List.copyOf(arguments.values())));
    boolean byFactory = struct.creator().factory() != null;
    if (setters.isEmpty() && !byFactory) {
      return CodeBlock.builder().addStatement("return $L", creation).build();
    }
    CodeBlock.Builder code =
        CodeBlock.builder().addStatement("$T $L = $L", types.made(type), object, creation);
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
  private Optional<CodeBlock> checkInitial(Local local) {
    Member member = local.member();
    if (member.type().constraints().isEmpty() || member.writeOnly()) {
      return Optional.empty();
    }
    CodeBlock value = MemberCode.value(object, member);
    return Optional.of(values.check(member.type(), member.name(), value, local.variable()));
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
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), object);
  }

  private CodeBlock writeMembers() {
    CodeBlock.Builder code = CodeBlock.builder();
    locals.stream()
        .filter(local -> !local.member().writeOnly())
        .forEach(local -> code.add(MemberCode.write(types, values, local, object)));
    return code.build();
  }
}
