package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Objects;

/** The codec of a class or enum that travels as its {@code JsonValue}. */
final class WrapperCode {
  private final Catalog catalog;
  private final JavaTypes types;
  private final ValueCode values;
  private final WireType.Named type;
  private final ClassName name;

  WrapperCode(Catalog catalog, JavaTypes types, ValueCode values, WireType.Named type) {
    this.catalog = catalog;
    this.types = types;
    this.values = values;
    this.type = type;
    this.name = types.className(type.name());
  }

  void emit(Declaration.Wrapper wrapper) {
    TypeUse inner = wrapper.value();
    TypeName innerType = types.exact(inner);
    CodeBlock noName = Java.name("null");
    values.add(fromInner(reader("read"), innerType, values.read(inner, "value"), noName));
    CodeBlock unwrapped = values.links().get(Java.name("value"), wrapper.getter(), inner);
    values.add(
        writer()
            .addStatement("out.require(value)")
            .addCode(values.write(inner, unwrapped, "value")));
    if (catalog.hasText(type)) {
      CodeBlock path = Java.name("name");
      MethodSpec.Builder fromText =
          reader("fromText").addParameter(String.class, "name").addParameter(String.class, "text");
      values.add(
          fromInner(
              fromText,
              innerType.box(),
              values.fromText(inner, path, Java.name("text"), "value"),
              path));
      values.add(
          Java.staticMethod("format")
              .returns(String.class)
              .addParameter(types.accepted(type), "value")
              .addStatement("return $L", values.toText(inner, unwrapped)));
    }
    MethodSpec.Builder wrap =
        reader("wrap").addParameter(String.class, "name").addParameter(innerType, "inner");
    Declaration.Creator creator = wrapper.creator();
    values.add(wrap.addCode(creator == null ? search(wrapper) : create(creator)));
  }

  private static MethodSpec.Builder fromInner(
      MethodSpec.Builder method, TypeName type, CodeBlock inner, CodeBlock path) {
    return method
        .addStatement("int faults = in.faultCount()")
        .addStatement("$T inner = $L", type, inner)
        .addStatement("return in.faultCount() == faults ? wrap(in, $L, inner) : null", path);
  }

  private CodeBlock create(Declaration.Creator creator) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .addStatement(
                "$T value = $L",
                types.made(type),
                values.links().create(type, creator, List.of(Java.name("inner"))));
    if (creator.factory() != null) {
      code.beginControlFlow("if (value == null)")
          .addStatement("in.faultAt(name, $S)", "is not a known value")
          .endControlFlow();
    }
    return StructCode.refusable(
        code.addStatement("return value").build(),
        CodeBlock.of("in.faultAt(name, $T.of(refusal))", SpiTypes.REFUSALS));
  }

  private CodeBlock search(Declaration.Wrapper wrapper) {
    values.constant(
        ParameterizedTypeName.get(ClassName.get(List.class), name),
        "CONSTANTS",
        CodeBlock.of("$T.of($T.values())", List.class, name));
    String same = wrapper.value().is(ScalarKind.BYTES) ? "deepEquals" : "equals";
    CodeBlock.Builder code =
        CodeBlock.builder()
            .beginControlFlow("for ($T value : CONSTANTS)", name)
            .beginControlFlow(
                "if ($T.$L($L, inner))",
                Objects.class,
                same,
                values.links().get(Java.name("value"), wrapper.getter(), wrapper.value()))
            .addStatement("return value")
            .endControlFlow()
            .endControlFlow();
    if (wrapper.fallback() != null) {
      return code.addStatement("return $T.$L", name, wrapper.fallback()).build();
    }
    return code.addStatement("in.faultAt(name, $S)", "is not a known value")
        .addStatement("return null")
        .build();
  }

  private MethodSpec.Builder reader(String method) {
    return Java.staticMethod(method).returns(types.made(type)).addParameter(SpiTypes.READER, "in");
  }

  private MethodSpec.Builder writer() {
    return Java.staticMethod("write")
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), "value");
  }
}
