package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;

/** The code for a value as the text of a map's key, a header or a cookie. */
public final class TextCode {
  private final JavaTypes types;
  private final ValueCode values;
  private final ScalarCode scalars;

  TextCode(JavaTypes types, ValueCode values, ScalarCode scalars) {
    this.types = types;
    this.values = values;
    this.scalars = scalars;
  }

  /** An expression that parses a key or header; {@code name} is the path of its faults, or null. */
  public CodeBlock fromText(TypeUse use, CodeBlock name, CodeBlock text, String hint) {
    if (use.constraints().isEmpty()) {
      return use.is(ScalarKind.STRING) || use.is(ScalarKind.OBJECT)
          ? text
          : CodeBlock.of("$L.fromText(in, $L, $L)", values.textCodec(use.type()), name, text);
    }
    TypeName type = types.exact(use).box();
    MethodSpec.Builder method =
        values
            .helper("parse", hint)
            .returns(type)
            .addParameter(SpiTypes.READER, "in")
            .addParameter(String.class, "name")
            .addParameter(String.class, "text")
            .addStatement(
                "$T value = $L",
                type,
                fromText(
                    use.withConstraints(List.of()), Java.name("name"), Java.name("text"), hint))
            .beginControlFlow("if (value != null)")
            .addCode(values.conditions().faults(use, hint, Java.name("name")))
            .endControlFlow()
            .addStatement("return value");
    return CodeBlock.of("$L(in, $L, $L)", values.add(method), name, text);
  }

  /** An expression for the text of a key or header that is not null. */
  public CodeBlock toText(TypeUse use, CodeBlock value) {
    if (use.type() instanceof WireType.Scalar scalar && scalar.kind() == ScalarKind.OBJECT) {
      return CodeBlock.of("$L.key(out, $L)", scalars.anyCodec(scalar), value);
    }
    return use.is(ScalarKind.STRING)
        ? value
        : CodeBlock.of("$L.format($L)", values.textCodec(use.type()), value);
  }
}
