package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.WireType;
import java.util.Objects;

/** The calls that read and write the built-in scalars. */
final class ScalarCode {
  private ScalarCode() {}

  /** The runtime names its text codecs as the kinds are named. */
  static CodeBlock textCodec(ScalarKind kind) {
    return CodeBlock.of(
        "$T.$L", kind.isTime() ? SpiTypes.TIME_CODECS : SpiTypes.TEXT_CODECS, kind.name());
  }

  static CodeBlock read(WireType.Scalar scalar) {
    return switch (scalar.kind()) {
      case VOID -> CodeBlock.of("$T.VOID.read(in)", SpiTypes.METHOD_SPEC);
      case BOOLEAN -> CodeBlock.of("in.readBoolean()");
      case BYTE -> CodeBlock.of("(byte) in.readLong($1T.MIN_VALUE, $1T.MAX_VALUE)", Byte.class);
      case SHORT -> CodeBlock.of("(short) in.readLong($1T.MIN_VALUE, $1T.MAX_VALUE)", Short.class);
      case INT -> CodeBlock.of("in.readInt()");
      case LONG -> CodeBlock.of("in.readLong()");
      case FLOAT -> CodeBlock.of("in.readFloat()");
      case DOUBLE -> CodeBlock.of("in.readDouble()");
      case BIG_INTEGER -> CodeBlock.of("$T.readBigInteger(in)", SpiTypes.NUMBERS);
      case BIG_DECIMAL -> CodeBlock.of("$T.readBigDecimal(in)", SpiTypes.NUMBERS);
      case STRING -> CodeBlock.of("in.readString()");
      case CHAR ->
          CodeBlock.of(
              "$T.requireNonNullElse($L.read(in), '?')", Objects.class, textCodec(ScalarKind.CHAR));
      case OBJECT_NODE -> CodeBlock.of("$T.INSTANCE.readObject(in)", SpiTypes.NODE_CODEC);
      case ARRAY_NODE -> CodeBlock.of("$T.INSTANCE.readArray(in)", SpiTypes.NODE_CODEC);
      case JSON_NODE -> CodeBlock.of("$T.INSTANCE.read(in)", SpiTypes.NODE_CODEC);
      case OBJECT -> CodeBlock.of("in.readWith($T.INSTANCE, null)", SpiTypes.ANY_CODEC);
      default -> CodeBlock.of("$L.read(in)", textCodec(scalar.kind()));
    };
  }

  static CodeBlock write(WireType.Scalar scalar, CodeBlock value) {
    CodeBlock sure = scalar.primitive() ? value : CodeBlock.of("out.require($L)", value);
    return switch (scalar.kind()) {
      case VOID -> CodeBlock.of("out.writeNull()");
      case BOOLEAN -> CodeBlock.of("out.writeBoolean($L)", sure);
      case BYTE, SHORT, INT, LONG -> CodeBlock.of("out.writeLong($L)", sure);
      case FLOAT -> CodeBlock.of("out.writeFloat($L)", sure);
      case DOUBLE -> CodeBlock.of("out.writeDouble($L)", sure);
      case BIG_INTEGER, BIG_DECIMAL -> CodeBlock.of("out.writeNumberText($L.toString())", sure);
      case STRING -> CodeBlock.of("out.writeString($L)", value);
      case OBJECT_NODE, ARRAY_NODE, JSON_NODE ->
          CodeBlock.of("$T.INSTANCE.write(out, $L)", SpiTypes.NODE_CODEC, value);
      case OBJECT -> CodeBlock.of("$T.INSTANCE.write(out, $L)", SpiTypes.ANY_CODEC, sure);
      default -> CodeBlock.of("$L.write(out, $L)", textCodec(scalar.kind()), value);
    };
  }
}
