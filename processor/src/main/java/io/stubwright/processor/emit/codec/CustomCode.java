package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.WireType;
import java.util.List;

/** The class that holds a codec that is not generated, as its constant {@code CODEC}. */
final class CustomCode {
  private CustomCode() {}

  static void emit(JavaTypes types, Codecs codecs, ValueCode values, WireType.Custom custom) {
    ClassName codec = types.className(custom.codec());
    TypeName type = types.made(custom).box();
    CodeBlock parts = Java.list(custom.links().parts().stream().map(codecs::instanceOf).toList());
    if (custom.links().kind() == CodecLinks.Kind.GENERIC) {
      ClassName kind = custom.hasText() ? SpiTypes.CODEC.peerClass("TextCodec") : SpiTypes.CODEC;
      values.constant(
          ParameterizedTypeName.get(kind, type),
          "CODEC",
          CodeBlock.of("new $T<>($L)", codec, parts));
    } else {
      values.constant(codec, "CODEC", CodeBlock.of("new $T($L)", codec, parts));
    }
    addWriter(values, custom, type);
  }

  static void addWriter(ValueCode values, WireType.Custom custom, TypeName type) {
    if (ValueCode.writesThroughCast(custom)) {
      values.add(
          Java.staticMethod("write")
              .addAnnotation(Java.suppress(List.of("unchecked")))
              .addParameter(SpiTypes.WRITER, "out")
              .addParameter(Object.class, "value")
              .addStatement("CODEC.write(out, ($T) value)", type));
    }
  }
}
