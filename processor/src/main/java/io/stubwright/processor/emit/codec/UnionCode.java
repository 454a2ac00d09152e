package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.WireType;
import java.util.List;

/** The codec of a hierarchy, which chooses among the codecs of its variants. */
final class UnionCode {
  private final Catalog catalog;
  private final JavaTypes types;
  private final Codecs codecs;
  private final ValueCode values;
  private final WireType.Named type;
  private final Declaration.Union union;

  UnionCode(
      Catalog catalog,
      JavaTypes types,
      Codecs codecs,
      ValueCode values,
      WireType.Named type,
      Declaration.Union union) {
    this.catalog = catalog;
    this.types = types;
    this.codecs = codecs;
    this.values = values;
    this.type = type;
    this.union = union;
  }

  void emit() {
    NamesCode names = new NamesCode();
    union.variants().forEach(variant -> names.add(variant.tag(), variant.aliases(), false));
    values.constant(
        SpiTypes.NAMES,
        "TAG",
        CodeBlock.of("$T.of($L)", SpiTypes.NAMES, Java.string(union.tagMember())));
    values.constant(SpiTypes.NAMES, "VARIANTS", names.names());
    values.add(read());
    values.add(write());
  }

  private MethodSpec.Builder read() {
    TypeName made = types.made(type);
    MethodSpec.Builder read =
        Java.staticMethod("read")
            .returns(made)
            .addParameter(SpiTypes.READER, "in")
            .addCode(
                "return switch (in.readVariant($L, VARIANTS)) {\n$>",
                Java.string(union.tagMember()));
    if (union.variants().stream().anyMatch(variant -> !variant.fixed().isEmpty())) {
      read.addAnnotation(Java.suppress(List.of("unchecked")));
    }
    int position = 0;
    for (Declaration.Variant variant : union.variants()) {
      CodeBlock cast =
          variant.fixed().isEmpty()
              ? CodeBlock.of("")
              : CodeBlock.of("($T) ($T) ", made, Object.class);
      read.addStatement(
          "case $L -> $L$T.read(in)", position++, cast, codecs.classOf(variant.type()));
    }
    return read.addStatement("default -> null").addCode("$<};\n");
  }

  private MethodSpec.Builder write() {
    MethodSpec.Builder write =
        Java.staticMethod("write")
            .addParameter(SpiTypes.WRITER, "out")
            .addParameter(types.accepted(type), "value")
            .addStatement("out.require(value)");
    List<Declaration.Variant> variants = union.variants();
    boolean endsWithRoot =
        catalog.javaClass(variants.get(variants.size() - 1).type().name()).equals(type.name());
    int subclasses = variants.size() - (endsWithRoot ? 1 : 0);
    for (int i = 0; i < subclasses; i++) {
      TypeName variant = types.accepted(variants.get(i).type());
      if (i == 0) {
        write.beginControlFlow("if (value instanceof $T variant)", variant);
      } else {
        write.nextControlFlow("else if (value instanceof $T variant)", variant);
      }
      write.addCode(members(i, "variant"));
    }
    CodeBlock otherwise =
        endsWithRoot
            ? members(subclasses, "value")
            : CodeBlock.of(
                "throw out.violation($S + value.getClass().getName());\n",
                "is not a declared variant, but a ");
    if (subclasses == 0) {
      write.addCode(otherwise);
    } else {
      write.nextControlFlow("else").addCode(otherwise).endControlFlow();
    }
    return write.addStatement("out.endObject()");
  }

  private CodeBlock members(int position, String variable) {
    WireType.Named variant = union.variants().get(position).type();
    CodeBlock.Builder code = CodeBlock.builder().addStatement("out.beginObject()");
    if (!((Declaration.Struct) catalog.resolve(variant)).hasMember(union.tagMember())) {
      code.addStatement("out.name(TAG, 0)").addStatement("out.writeOneOf(VARIANTS, $L)", position);
    }
    ClassName codec = codecs.classOf(variant);
    return code.addStatement("$T.writeMembers(out, $L)", codec, variable).build();
  }
}
