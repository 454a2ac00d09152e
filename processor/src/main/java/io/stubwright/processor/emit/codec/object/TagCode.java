package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code by which a variant writes its own tag, and tells it from a member of the same name. */
final class TagCode {
  private final Declaration.Struct struct;
  private final Declaration.@Nullable Tag tag;
  private final String variable;

  /** The member that has the tag's name, where reading must mind that; otherwise null. */
  private final Locals.@Nullable Local namesake;

  TagCode(Declaration.Struct struct, Locals locals, Identifiers variables) {
    this.struct = struct;
    this.tag = struct.tag();
    this.variable = variables.either("tagged", "metTag");
    this.namesake =
        Stream.<Declaration.Tag>ofNullable(tag)
            .map(Declaration.Tag::tagging)
            .filter(tagging -> tagging.adding() == Tagging.Adding.ALWAYS || !tagging.visible())
            .flatMap(t -> struct.members().stream().filter(m -> m.name().equals(t.member())))
            .map(locals::of)
            .findFirst()
            .orElse(null);
  }

  CodeBlock write() {
    return tag == null || !tag.tagging().addsTagTo(struct)
        ? CodeBlock.of("")
        : CodeBlock.builder()
            .addStatement("out.name($L)", Java.string(tag.member()))
            .addStatement("out.writeString($L)", Java.string(tag.value()))
            .build();
  }

  CodeBlock declare() {
    return namesake == null ? CodeBlock.of("") : CodeBlock.of("boolean $L = false;\n", variable);
  }

  /** Notes the member at {@code index}. Jackson writes the tag first, and the member after it. */
  CodeBlock see(String index) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (tag == null || namesake == null) {
      return code.addStatement(NamesCode.see(index)).build();
    }
    int position = namesake.position();
    if (!tag.tagging().visible() && !namesake.member().required()) {
      return code.beginControlFlow("if ($L == $L && !$L)", index, position, variable)
          .addStatement("$L = true", variable)
          .addStatement("in.skip()")
          .addStatement("continue")
          .endControlFlow()
          .addStatement(NamesCode.see(index))
          .build();
    }
    return code.beginControlFlow(
            "if ($L == $L && $L && !$L)", index, position, NamesCode.wasSeen(position), variable)
        .addStatement("$L = true", variable)
        .nextControlFlow("else")
        .addStatement(NamesCode.see(index))
        .endControlFlow()
        .build();
  }
}
