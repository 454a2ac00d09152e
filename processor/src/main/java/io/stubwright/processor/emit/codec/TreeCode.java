package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import io.stubwright.processor.emit.codec.value.ScalarCode;
import io.stubwright.processor.emit.codec.value.Statements;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Iterator;
import javax.lang.model.element.Modifier;

/** The codec of Jackson 2's {@code JsonNode}, which the runtime does not depend on. */
final class TreeCode {
  private static final ClassName NODE = ClassName.bestGuess(ScalarKind.JSON_NODE_2.javaName());
  private static final ClassName OBJECT = ClassName.bestGuess(ScalarKind.OBJECT_NODE_2.javaName());
  private static final ClassName ARRAY = OBJECT.peerClass("ArrayNode");
  private static final ClassName FACTORY = OBJECT.peerClass("JsonNodeFactory");
  private static final int NODE_BYTES = 16;

  private TreeCode() {}

  static void emit(ValueCode values) {
    values.constant(FACTORY, "NODES", CodeBlock.of("$T.instance", FACTORY));
    values.add(read());
    values.add(readObject());
    values.add(readArray());
    values.add(readNumber());
    values.add(write());
  }

  private static MethodSpec.Builder reader(String name, ClassName type) {
    return Java.staticMethod(name).returns(type).addParameter(SpiTypes.READER, "in");
  }

  private static MethodSpec.Builder read() {
    return reader("read", NODE)
        .addStatement("in.count($L)", NODE_BYTES)
        .addCode("return switch (in.kind()) {\n$>")
        .addStatement("case OBJECT -> readObject(in)")
        .addStatement("case ARRAY -> readArray(in)")
        .addStatement("case STRING -> NODES.textNode(in.readString())")
        .addStatement("case NUMBER -> readNumber(in)")
        .addStatement("case BOOLEAN -> NODES.booleanNode(in.readBoolean())")
        .addStatement("case NULL -> NODES.nullNode()")
        .addCode("$<};\n");
  }

  private static MethodSpec.Builder readObject() {
    return reader("readObject", OBJECT)
        .addCode(Statements.returnNullIf(CodeBlock.of("!in.beginObject()")))
        .addStatement("$T object = NODES.objectNode()", OBJECT)
        .addStatement("$T name", String.class)
        .beginControlFlow("while ((name = in.nextName()) != null)")
        .beginControlFlow("if (object.replace(name, read(in)) != null)")
        .addStatement("in.fault($S)", "is given twice")
        .endControlFlow()
        .endControlFlow()
        .addStatement("return object");
  }

  private static MethodSpec.Builder readArray() {
    return reader("readArray", ARRAY)
        .addCode(Statements.returnNullIf(CodeBlock.of("!in.beginArray()")))
        .addStatement("$T array = NODES.arrayNode()", ARRAY)
        .beginControlFlow("while (in.nextElement())")
        .addStatement("array.add(read(in))")
        .endControlFlow()
        .addStatement("return array");
  }

  private static MethodSpec.Builder readNumber() {
    return reader("readNumber", NODE)
        .addModifiers(Modifier.PRIVATE)
        .addStatement("$T number = $T.readAny(in)", Number.class, SpiTypes.NUMBERS)
        .beginControlFlow("if (number instanceof $T small)", Integer.class)
        .addStatement("return NODES.numberNode(small)")
        .nextControlFlow("else if (number instanceof $T large)", Long.class)
        .addStatement("return NODES.numberNode(large)")
        .nextControlFlow("else if (number instanceof $T huge)", BigInteger.class)
        .addStatement("return NODES.numberNode(huge)")
        .nextControlFlow("else if (number instanceof $T exact)", BigDecimal.class)
        .addStatement("return $T.valueOf(exact)", OBJECT.peerClass("DecimalNode"))
        .endControlFlow()
        .addStatement("return NODES.numberNode(number.doubleValue())");
  }

  private static MethodSpec.Builder write() {
    return Java.staticMethod("write")
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(NODE, "value")
        .beginControlFlow("switch (out.require(value).getNodeType())")
        .beginControlFlow("case OBJECT ->")
        .addStatement("out.beginObject()")
        .beginControlFlow(
            "for ($T<$T> names = value.fieldNames(); names.hasNext(); )",
            Iterator.class,
            String.class)
        .addStatement("$T name = names.next()", String.class)
        .addStatement("out.name(name)")
        .addStatement("write(out, value.get(name))")
        .endControlFlow()
        .addStatement("out.endObject()")
        .endControlFlow()
        .beginControlFlow("case ARRAY ->")
        .addStatement("out.beginArray()")
        .beginControlFlow("for ($T element : value)", NODE)
        .addStatement("write(out, element)")
        .endControlFlow()
        .addStatement("out.endArray()")
        .endControlFlow()
        .addStatement("case STRING, BINARY -> out.writeString(value.asText())")
        .addStatement(
            "case NUMBER -> $L.write(out, value.numberValue())",
            ScalarCode.plainAnyCodec(Mode.JACKSON_2))
        .addStatement("case BOOLEAN -> out.writeBoolean(value.booleanValue())")
        .addStatement("case NULL, MISSING -> out.writeNull()")
        .addStatement(
            "default -> throw out.violation($S)", "holds a Java object; convert it to nodes first")
        .endControlFlow();
  }
}
