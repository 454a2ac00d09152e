package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import java.util.List;
import javax.lang.model.SourceVersion;

/** The codec of an enum that travels as the names of its constants. */
final class EnumCode {
  private EnumCode() {}

  /** Kotlin allows names that Java does not. */
  static CodeBlock constant(ClassName type, String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name)
        ? CodeBlock.of("$T.$L", type, name)
        : CodeBlock.of("$T.valueOf($L)", type, Java.string(name));
  }

  static void emit(ValueCode values, ClassName name, Declaration.Enumeration enumeration) {
    NamesCode names = new NamesCode();
    enumeration
        .constants()
        .forEach(constant -> names.add(constant.name(), constant.aliases(), false));
    List<CodeBlock> constants =
        enumeration.constants().stream().map(c -> constant(name, c.javaName())).toList();
    CodeBlock fallback =
        enumeration.fallback() == null ? Java.name("null") : constant(name, enumeration.fallback());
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
