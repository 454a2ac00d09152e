package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm.SetterOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code that notes in which order the members came, and calls their setters by it. */
final class SetterOrderCode {
  private final Locals locals;
  private final AssignmentCode assignments;

  /** The list of the positions that came; null if no setter depends on it. */
  private final @Nullable String order;

  SetterOrderCode(Declaration.Struct struct, Locals locals, AssignmentCode assignments) {
    this.locals = locals;
    this.assignments = assignments;
    this.order = needsOrder(struct) ? locals.fresh("order") : null;
  }

  private static boolean needsOrder(Declaration.Struct struct) {
    return struct.form().setterOrder() != SetterOrder.FIXED
        || struct.form().unwrapped().stream().anyMatch(inner -> needsOrder(inner.struct()));
  }

  CodeBlock declare() {
    return order == null
        ? CodeBlock.of("")
        : CodeBlock.of(
            "$T<$T> $L = new $T<>();\n", List.class, Integer.class, order, ArrayList.class);
  }

  /** Notes the member at {@code index}. One that comes twice is a fault, and is not set. */
  CodeBlock note(String index) {
    return order == null ? CodeBlock.of("") : CodeBlock.of("$L.add($L);\n", order, index);
  }

  /** Statements that give the target these members of the struct. */
  CodeBlock set(Declaration.Struct struct, List<Locals.Local> members, String target) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (struct.form().setterOrder() == SetterOrder.FIXED) {
      members.forEach(local -> code.add(assignments.set(local, target)));
      return code.build();
    }
    CodeBlock.Builder cases = CodeBlock.builder();
    CodeBlock.Builder afterwards = CodeBlock.builder();
    for (Locals.Local local : members) {
      if (AssignmentCode.isSetByEntry(local)) {
        String entries = locals.fresh("entries");
        String entry = locals.fresh("entry");
        code.addStatement("var $L = $L.entrySet().iterator()", entries, local.variable());
        cases
            .beginControlFlow("case $T.UNKNOWN ->", SpiTypes.READER)
            .addStatement("var $L = $L.next()", entry, entries)
            .addStatement(AssignmentCode.setEntry(local, target, entry))
            .endControlFlow();
      } else if (local.position() < 0) {
        afterwards.add(assignments.set(local, target));
      } else {
        if (local.member().defaultValue() != null) {
          code.beginControlFlow("if (!$L)", NamesCode.wasSeen(local.position()))
              .add(assignments.store(local, target))
              .endControlFlow();
        }
        cases.add(caseOf(local, target));
      }
    }
    String given = locals.fresh("given");
    return code.beginControlFlow("for (int $L : $L)", given, positions(struct))
        .beginControlFlow("switch ($L)", given)
        .add(cases.build())
        .add("default -> {}\n")
        .endControlFlow()
        .endControlFlow()
        .add(afterwards.build())
        .build();
  }

  private CodeBlock caseOf(Locals.Local local, String target) {
    CodeBlock store = assignments.store(local, target);
    if (local.skipped() == null) {
      return CodeBlock.of("case $L -> $L", local.position(), store);
    }
    return CodeBlock.builder()
        .beginControlFlow("case $L ->", local.position())
        .beginControlFlow("if (!$L)", local.skipped())
        .add(store)
        .endControlFlow()
        .endControlFlow()
        .build();
  }

  private CodeBlock positions(Declaration.Struct struct) {
    if (struct.form().setterOrder() == SetterOrder.AS_GIVEN) {
      return CodeBlock.of("$L", order);
    }
    List<CodeBlock> awaited =
        struct.ownMembers().stream()
            .filter(member -> member.binding().position() >= 0 && struct.members().contains(member))
            .map(member -> CodeBlock.of("$L", locals.of(member).position()))
            .toList();
    List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("$L", order)));
    // Jackson waits to the end for a parameter that no member gives.
    if (struct.form().setterOrder() == SetterOrder.REVERSED_UNTIL_CREATED
        && awaited.size() == struct.creator().ignored().size()) {
      arguments.addAll(awaited);
    }
    return CodeBlock.of("$T.reversedUntil($L)", SpiTypes.BEANS, Java.list(arguments));
  }
}
