package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.ScalarCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Spelling;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;

/** The class that holds the codec of a scalar for which the runtime has no constant. */
final class FormatCode {
  private FormatCode() {}

  static void emit(JavaTypes types, Codecs codecs, ValueCode values, WireType.Scalar scalar) {
    if (scalar.kind() == ScalarKind.JSON_NODE_2) {
      TreeCode.emit(values);
    } else if (scalar.kind() == ScalarKind.OBJECT) {
      CodeBlock.Builder codec = ScalarCode.plainAnyCodec(scalar.spelling().mode()).toBuilder();
      for (WireType.Named known : codecs.annotatedEnums()) {
        codec.add("$Z.with($T.class, $L)", types.made(known), codecs.instanceOf(TypeUse.of(known)));
      }
      codecs.anyObject().ifPresent(rest -> codec.add("$Z.with($T.class, $L)", Object.class, rest));
      values.constant(SpiTypes.ANY_CODEC, "CODEC", codec.build());
    } else {
      TypeName type = types.made(scalar);
      values.constant(
          ParameterizedTypeName.get(SpiTypes.TEXT_CODEC, type),
          "CODEC",
          CodeBlock.of("$L$Z.$L", format(scalar.spelling()), choice(scalar.kind(), type)));
    }
  }

  private static CodeBlock format(Spelling spelling) {
    ClassName format = SpiTypes.VALUE_FORMAT;
    CodeBlock.Builder code = CodeBlock.builder().add("$T.$L", format, spelling.mode());
    if (spelling.form() != Spelling.Form.NATURAL || !spelling.features().isEmpty()) {
      code.add("$Z.as($T.$L", format.nestedClass("Form"), spelling.form());
      spelling
          .features()
          .forEach(name -> code.add(",$W$T.$L", format.nestedClass("Feature"), name));
      code.add(")");
    }
    if (!spelling.pattern().isEmpty() || !spelling.timezone().isEmpty()) {
      List<String> attributes = List.of(spelling.pattern(), spelling.timezone(), spelling.locale());
      code.add("$Z.pattern($L)", Java.list(attributes.stream().map(Java::string).toList()));
    }
    return code.build();
  }

  /** The runtime does not name the classes of {@code java.sql}, whose module need not be there. */
  private static CodeBlock choice(ScalarKind kind, TypeName type) {
    return switch (kind) {
      case TIMESTAMP -> CodeBlock.of("dates($T::from)", type);
      case SQL_DATE -> CodeBlock.of("dates(at -> new $T(at.toEpochMilli()))", type);
      case SQL_TIME -> CodeBlock.of("times($T::valueOf)", type);
      default -> CodeBlock.of("of($T.class)", type);
    };
  }
}
