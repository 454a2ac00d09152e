package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Objects;

/** The codecs of the classes that travel as one plain value: enums and wrappers. */
final class ChoiceCode {
  private final Unit unit;
  private final ValueCode values;
  private final WireType.Named type;
  private final ClassName name;

  ChoiceCode(Unit unit, ValueCode values, WireType.Named type) {
    this.unit = unit;
    this.values = values;
    this.type = type;
    this.name = unit.types.className(type.name());
  }

  void emit(Declaration declaration) {
    if (declaration instanceof Declaration.Enumeration enumeration) {
      enumeration(enumeration);

    } else {
      wrapper((Declaration.Wrapper) declaration);
    }
  }

  private void enumeration(Declaration.Enumeration enumeration) {
    Slots names = new Slots();
    enumeration
        .constants()
        .forEach(constant -> names.add(constant.name(), constant.aliases(), false));
    List<CodeBlock> constants =
        enumeration.constants().stream()
            .map(c -> CodeBlock.of("$T.$L", name, c.javaName()))
            .toList();
    CodeBlock fallback =
        enumeration.fallback() == null
            ? Java.name("null")
            : CodeBlock.of("$T.$L", name, enumeration.fallback());
    values.constant(
        ParameterizedTypeName.get(Spi.ENUM_CODEC, name),
        "CODEC",
        CodeBlock.of(
            "new $T<>($Z$L,$W$T.<$T>of($L),$W$L)",
            Spi.ENUM_CODEC,
            names.names(),
            List.class,
            name,
            Java.list(constants),
            fallback));
  }

  private void wrapper(Declaration.Wrapper wrapper) {
    TypeUse inner = wrapper.value();
    TypeName innerType = unit.types.exact(inner);
    CodeBlock noName = Java.name("null");
    values.add(fromInner(reader("read"), innerType, values.read(inner, "value"), noName));
    CodeBlock unwrapped = MemberCode.get("value", wrapper.getter());
    values.add(
        writer()
            .addStatement("out.require(value)")
            .addCode(values.write(inner, unwrapped, "value")));
    if (unit.catalog.hasText(type)) {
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
              .addParameter(unit.types.accepted(type), "value")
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
                unit.types.made(type),
                StructCode.creation(unit, type, creator, Java.name("inner")));
    if (creator.factory() != null) {
      code.beginControlFlow("if (value == null)")
          .addStatement("in.faultAt(name, $S)", "is not a known value")
          .endControlFlow();
    }
    return StructCode.refusable(
        code.addStatement("return value").build(),
        CodeBlock.of("in.faultAt(name, $T.of(refusal))", Spi.REFUSALS));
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
                MemberCode.get("value", wrapper.getter()))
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
    return Java.staticMethod(method).returns(unit.types.made(type)).addParameter(Spi.READER, "in");
  }

  private MethodSpec.Builder writer() {
    return Java.staticMethod("write")
        .addParameter(Spi.WRITER, "out")
        .addParameter(unit.types.accepted(type), "value");
  }
}
