package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import java.util.List;

/** The codec of an enum that travels as the names of its constants. */
final class EnumCode {
  private EnumCode() {}

  static void emit(ValueCode values, ClassName name, Declaration.Enumeration enumeration) {
    NamesCode names = new NamesCode();
    enumeration
        .constants()
        .forEach(constant -> names.add(constant.name(), constant.aliases(), false));
    List<CodeBlock> constants =
        enumeration.constants().stream().map(c -> Java.enumConstant(name, c.javaName())).toList();
    CodeBlock fallback =
        enumeration.fallback() == null
            ? Java.name("null")
            : Java.enumConstant(name, enumeration.fallback());
    values.constant(
        ParameterizedTypeName.get(SpiTypes.ENUM_CODEC, name),
        "CODEC",
        CodeBlock.of(
            "new $T<>($Z$L,$W$T.<$T>of($L),$W$L)",
            SpiTypes.ENUM_CODEC,
            names.names(),
            List.class,
            name,
            Java.list(constants),
            fallback));
  }
}
