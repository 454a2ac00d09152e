package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Spelling;
import io.stubwright.processor.model.Spelling.Form;
import io.stubwright.processor.model.WireType;
import java.io.Serializable;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The calls that read and write the built-in scalars. */
public final class ScalarCode {
  /** In the Jackson modes their codecs may give null for an empty string. */
  private static final Set<ScalarKind> EMPTY_IS_NULL =
      Set.of(ScalarKind.FILE, ScalarKind.PATH, ScalarKind.PATTERN, ScalarKind.INET_SOCKET_ADDRESS);

  private final CodecClasses codecs;

  ScalarCode(CodecClasses codecs) {
    this.codecs = codecs;
  }

  /** The codec that has the text of a key. The runtime names its own as the kinds are named. */
  CodeBlock textCodec(WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    return needsFormat(scalar)
        ? CodeBlock.of("$T.CODEC", codecs.classOf(scalar))
        : CodeBlock.of(
            "$T.$L", kind.isTime() ? SpiTypes.TIME_CODECS : SpiTypes.TEXT_CODECS, kind.name());
  }

  /** The {@code AnyCodec} of an {@code Object}. */
  CodeBlock anyCodec(WireType.Scalar scalar) {
    Mode mode = scalar.spelling().mode();
    return codecs.annotatedEnums().isEmpty() && codecs.anyObject().isEmpty()
        ? plainAnyCodec(mode)
        : CodeBlock.of(
            "$T.CODEC",
            codecs.classOf(
                new WireType.Scalar(ScalarKind.OBJECT, false, Spelling.of(mode, Form.NATURAL))));
  }

  CodeBlock read(WireType.Scalar scalar, boolean nullable) {
    if (!nullable
        && scalar.spelling().mode().isJackson()
        && EMPTY_IS_NULL.contains(scalar.kind())) {
      return CodeBlock.of("in.readWith($L, null)", textCodec(scalar));
    }
    boolean coerces = !scalar.spelling().isStandard();
    return switch (scalar.kind()) {
      case VOID -> CodeBlock.of("$T.VOID.read(in)", SpiTypes.METHOD_SPEC);
      case BOOLEAN -> plain("readBoolean", coerces);
      case BYTE -> narrow(TypeName.BYTE, coerces);
      case SHORT -> narrow(TypeName.SHORT, coerces);
      case INT -> plain("readInt", coerces);
      case LONG -> plain("readLong", coerces);
      case FLOAT -> plain("readFloat", coerces);
      case DOUBLE -> plain("readDouble", coerces);
      case BIG_INTEGER -> exact("readBigInteger", coerces);
      case BIG_DECIMAL -> exact("readBigDecimal", coerces);
      case NUMBER -> exact(coerces ? "readNumber" : "readAny", coerces);
      case ATOMIC_BOOLEAN ->
          CodeBlock.of("new $T($L)", AtomicBoolean.class, plain("readBoolean", coerces));
      case ATOMIC_INT -> CodeBlock.of("new $T($L)", AtomicInteger.class, plain("readInt", coerces));
      case ATOMIC_LONG -> CodeBlock.of("new $T($L)", AtomicLong.class, plain("readLong", coerces));
      case STRING -> plain("readString", coerces);
      case CHAR ->
          CodeBlock.of("$T.requireNonNullElse($L.read(in), '?')", Objects.class, textCodec(scalar));
      case OBJECT_NODE -> CodeBlock.of("$T.INSTANCE.readObject(in)", SpiTypes.NODE_CODEC);
      case ARRAY_NODE -> CodeBlock.of("$T.INSTANCE.readArray(in)", SpiTypes.NODE_CODEC);
      case JSON_NODE -> CodeBlock.of("$T.INSTANCE.read(in)", SpiTypes.NODE_CODEC);
      case OBJECT_NODE_2 -> CodeBlock.of("$T.readObject(in)", treeClass());
      case ARRAY_NODE_2 -> CodeBlock.of("$T.readArray(in)", treeClass());
      case JSON_NODE_2 -> CodeBlock.of("$T.read(in)", treeClass());
      case OBJECT -> CodeBlock.of("in.readWith($L, null)", anyCodec(scalar));
      case SERIALIZABLE ->
          CodeBlock.of("($T) in.readWith($L, null)", Serializable.class, anyCodec(scalar));
      default -> CodeBlock.of("$L.read(in)", textCodec(scalar));
    };
  }

  private static CodeBlock plain(String method, boolean coerces) {
    return coerces ? exact(method, true) : CodeBlock.of("in.$L()", method);
  }

  private static CodeBlock exact(String method, boolean coerces) {
    return CodeBlock.of("$T.$L(in)", coerces ? SpiTypes.COERCIONS : SpiTypes.NUMBERS, method);
  }

  private static CodeBlock narrow(TypeName type, boolean coerces) {
    CodeBlock range = CodeBlock.of("$1T.MIN_VALUE, $1T.MAX_VALUE", type.box());
    return coerces
        ? CodeBlock.of("($T) $T.readLong(in, $L)", type, SpiTypes.COERCIONS, range)
        : CodeBlock.of("($T) in.readLong($L)", type, range);
  }

  private ClassName treeClass() {
    return codecs.classOf(new WireType.Scalar(ScalarKind.JSON_NODE_2, false));
  }

  CodeBlock write(WireType.Scalar scalar, CodeBlock value) {
    CodeBlock sure = scalar.primitive() ? value : CodeBlock.of("out.require($L)", value);
    Form form = scalar.spelling().form();
    if (form == Form.TEXT && !needsFormat(scalar)) {
      return CodeBlock.of("out.writeString($T.valueOf($L))", String.class, sure);
    }
    return switch (scalar.kind()) {
      case VOID -> CodeBlock.of("out.writeNull()");
      case BOOLEAN ->
          CodeBlock.of(
              form == Form.INTEGER ? "out.writeLong($L ? 1 : 0)" : "out.writeBoolean($L)", sure);
      case BYTE, SHORT, INT, LONG -> CodeBlock.of("out.writeLong($L)", sure);
      case FLOAT -> fraction("writeFloat", scalar, sure);
      case DOUBLE -> fraction("writeDouble", scalar, sure);
      case BIG_INTEGER, BIG_DECIMAL -> CodeBlock.of("out.writeNumberText($L.toString())", sure);
      case ATOMIC_BOOLEAN -> CodeBlock.of("out.writeBoolean($L.get())", sure);
      case ATOMIC_INT, ATOMIC_LONG -> CodeBlock.of("out.writeLong($L.get())", sure);
      case STRING -> CodeBlock.of("out.writeString($L)", value);
      case OBJECT_NODE, ARRAY_NODE, JSON_NODE ->
          CodeBlock.of("$T.INSTANCE.write(out, $L)", SpiTypes.NODE_CODEC, value);
      case OBJECT_NODE_2, ARRAY_NODE_2, JSON_NODE_2 ->
          CodeBlock.of("$T.write(out, $L)", treeClass(), value);
      case NUMBER ->
          CodeBlock.of("$L.write(out, $L)", plainAnyCodec(scalar.spelling().mode()), sure);
      case OBJECT, SERIALIZABLE -> CodeBlock.of("$L.write(out, $L)", anyCodec(scalar), sure);
      default -> CodeBlock.of("$L.write(out, $L)", textCodec(scalar), value);
    };
  }

  private static CodeBlock fraction(String method, WireType.Scalar scalar, CodeBlock value) {
    return scalar.hasNamesForInfinity()
        ? CodeBlock.of("$T.$L(out, $L)", SpiTypes.COERCIONS, method, value)
        : CodeBlock.of("out.$L($L)", method, value);
  }

  /** Whether the scalar's codec comes from a {@code ValueFormat}. */
  static boolean needsFormat(WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    return kind.isSpelledByFormat()
        || ((kind.isTime() || kind == ScalarKind.LOCALE) && !scalar.spelling().isStandard());
  }

  public static CodeBlock plainAnyCodec(Mode mode) {
    return CodeBlock.of("$T.$L", SpiTypes.ANY_CODEC, mode.isJackson() ? mode.name() : "INSTANCE");
  }
}
