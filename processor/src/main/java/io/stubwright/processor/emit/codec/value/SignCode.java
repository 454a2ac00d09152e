package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.arm.Sign;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The expressions for the runtime's signs, and the code for a constant. */
public final class SignCode {
  private static final ClassName SIGN = SpiTypes.SIGN;

  private final CodecClasses codecs;

  public SignCode(CodecClasses codecs) {
    this.codecs = codecs;
  }

  /** An expression for the sign of these constants, which also reads one. */
  public static CodeBlock constant(List<JsonNode> values) {
    return CodeBlock.of(
        "$T.constant($L)", SIGN, Java.list(values.stream().map(SignCode::literal).toList()));
  }

  /** A statement that writes the constant. */
  public static CodeBlock write(JsonNode value) {
    return switch (value.getNodeType()) {
      case NULL -> CodeBlock.of("out.writeNull()");
      case BOOLEAN -> CodeBlock.of("out.writeBoolean($L)", literal(value));
      case NUMBER -> CodeBlock.of("out.writeLong($L)", literal(value));
      default -> CodeBlock.of("out.writeString($L)", literal(value));
    };
  }

  private static CodeBlock literal(JsonNode value) {
    return value.isString()
        ? Java.string(value.stringValue())
        : Java.name(value + (value.isNumber() && !value.canConvertToInt() ? "L" : ""));
  }

  public CodeBlock of(Sign sign) {
    if (sign instanceof Sign.Kind kind) {
      return CodeBlock.of("$T.of($L)", SIGN, kinds(kind.json()));
    } else if (sign instanceof Sign.Constants constants) {
      return constant(constants.values());
    } else if (sign instanceof Sign.ReadBy read) {
      CodeBlock codec = codecs.instanceOf(read.type());
      return read.json() == ScalarKind.Json.INTEGER
          ? CodeBlock.of("$T.digitsReadBy($L)", SIGN, codec)
          : CodeBlock.of("$T.readBy($L,$W$L)", SIGN, kinds(read.json()), codec);
    } else if (sign instanceof Sign.Array array) {
      int most = array.length().max();
      Stream<CodeBlock> length =
          Stream.of(
              CodeBlock.of("$L", array.length().min()),
              most == Integer.MAX_VALUE
                  ? CodeBlock.of("$T.MAX_VALUE", Integer.class)
                  : CodeBlock.of("$L", most));
      return CodeBlock.of(
          "$T.array($L)",
          SIGN,
          Java.list(Stream.concat(length, array.elements().stream().map(this::of)).toList()));
    } else if (sign instanceof Sign.Holding holding) {
      return CodeBlock.of("$T.holding($L,$W$L)", SIGN, kinds(holding.json()), of(holding.value()));
    } else if (sign instanceof Sign.Yielding yielding) {
      return CodeBlock.of("$T.yielding($L)", SIGN, of(yielding.sign()));
    } else if (sign instanceof Sign.Either either) {
      return CodeBlock.of(
          "$T.either($L)", SIGN, Java.list(either.options().stream().map(this::of).toList()));
    }
    return object((Sign.Members) sign);
  }

  private CodeBlock object(Sign.Members object) {
    CodeBlock.Builder code = CodeBlock.builder().add("$T.object()", SIGN);
    call(code, "required", object.names(true));
    call(code, "optional", object.names(false));
    call(code, "foreign", object.foreign());
    for (Sign.Named member : object.members()) {
      member.aliases().forEach(alias -> call(code, "alias", List.of(member.name(), alias)));
      if (member.value() != null) {
        code.add("$Z.where($L, $L)", Java.string(member.name()), of(member.value()));
      }
    }
    return (object.others() == null ? code : code.add("$Z.others($L)", of(object.others())))
        .build();
  }

  private static void call(CodeBlock.Builder code, String method, List<String> names) {
    if (!names.isEmpty()) {
      code.add("$Z.$L($L)", method, Java.list(names.stream().map(Java::string).toList()));
    }
  }

  private static CodeBlock kinds(ScalarKind.Json json) {
    List<String> names =
        json == ScalarKind.Json.ANY
            ? List.of("OBJECT", "ARRAY", "STRING", "NUMBER", "BOOLEAN")
            : List.of(json.name());
    return Java.list(
        names.stream().map(name -> CodeBlock.of("$T.Kind.$L", SpiTypes.READER, name)).toList());
  }
}
