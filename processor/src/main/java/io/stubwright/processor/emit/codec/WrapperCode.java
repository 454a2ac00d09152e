package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.ContentsCode;
import io.stubwright.processor.emit.codec.value.SignCode;
import io.stubwright.processor.emit.codec.value.Statements;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The codec of a class or enum that travels as a value of another type. */
final class WrapperCode {
  /** The heap that the object around a value takes, which the reader cannot know of. */
  private static final int OBJECT_BYTES = 16;

  private static final CodeBlock NO_NAME = Java.name("null");
  private static final CodeBlock REFUSE =
      CodeBlock.of("in.faultAt(name, $T.of(refusal))", SpiTypes.REFUSALS);

  private final Catalog catalog;
  private final JavaTypes types;
  private final ValueCode values;
  private final WireType.Named type;
  private final ClassName name;

  WrapperCode(Catalog catalog, JavaTypes types, ValueCode values, WireType.Named type) {
    this.catalog = catalog;
    this.types = types;
    this.values = values;
    this.type = type;
    this.name = types.className(type.name());
  }

  void emit(Declaration.Wrapper wrapper) {
    Conversion conversion = wrapper.conversion();
    if (conversion instanceof Conversion.Constant constant) {
      emit(constant);
      return;
    }
    TypeUse inner = wrapper.value();
    CodeBlock unwrapped = ofValue(wrapper).orElse(null);
    if (unwrapped != null) {
      MethodSpec.Builder write = writer();
      if (wrapper.passesNull() && !inner.isPrimitive()) {
        write.addStatement("$T inner = $L", types.accepted(inner.type()), unwrapped);
        values.add(
            write.addCode(values.write(inner.withNullable(true), Java.name("inner"), "value")));
      } else {
        values.add(write.addCode(values.write(inner, unwrapped, "value")));
      }
    }
    emit(inner, conversion, unwrapped, () -> search(wrapper, (Conversion.Search) conversion));
  }

  /** For an enum whose names are not simply looked up. Its {@code CODEC} writes them. */
  void emit(Declaration.Enumeration enumeration) {
    values.add(writer().addStatement("CODEC.write(out, value)"));
    emit(
        TypeUse.of(new WireType.Scalar(ScalarKind.STRING, false)),
        enumeration.conversion(),
        CodeBlock.of("CODEC.format(value)"),
        () ->
            CodeBlock.of(
                "return CODEC.find(inner, $L);\n",
                ((Conversion.Search) enumeration.conversion()).ignoresCase()));
  }

  private void emit(Conversion.Constant constant) {
    values.constant(SpiTypes.CONSTANT_SIGN, "VALUE", SignCode.constant(List.of(constant.value())));
    CodeBlock made = values.links().create(type, constant.creator(), List.of());
    values.add(
        reader("read")
            .addStatement("in.count($L)", OBJECT_BYTES)
            .addStatement("return VALUE.read(in) ? $L : null", made));
    values.add(writer().addStatement(SignCode.write(constant.value())));
  }

  private Optional<CodeBlock> ofValue(Declaration.Wrapper wrapper) {
    CodeBlock object = Java.name("value");
    return Optional.ofNullable(wrapper.getter())
        .map(getter -> values.links().get(object, getter, wrapper.value()))
        .or(() -> ContentsCode.unwrapped(wrapper, object));
  }

  private void emit(
      TypeUse inner,
      Conversion conversion,
      @Nullable CodeBlock unwrapped,
      Supplier<CodeBlock> search) {
    TypeName innerType = types.exact(inner);
    CodeBlock read = values.read(inner, "value");
    values.add(fromInner(reader("read"), innerType, read, "wrap", NO_NAME));
    if (conversion.givesNull()) {
      values.add(fromInner(reader("readOrNull"), innerType, read, "wrapOrNull", NO_NAME));
    }
    if (unwrapped != null && catalog.hasText(type)) {
      emitText(inner, unwrapped);
    }
    CodeBlock found = CodeBlock.of("find(inner)");
    if (conversion instanceof Conversion.Search) {
      values.add(
          Java.staticMethod("find")
              .addModifiers(Modifier.PRIVATE)
              .returns(name)
              .addParameter(innerType, "inner")
              .addCode(search.get()));
    } else if (conversion instanceof Conversion.Call call) {
      found = values.links().create(type, call.creator(), List.of(Java.name("inner")));
    }
    values.add(wrap("wrap", innerType).addCode(make(conversion, found, true)));
    if (conversion.givesNull()) {
      values.add(wrap("wrapOrNull", innerType).addCode(make(conversion, found, false)));
    }
  }

  private void emitText(TypeUse inner, CodeBlock unwrapped) {
    CodeBlock path = Java.name("name");
    MethodSpec.Builder fromText =
        reader("fromText").addParameter(String.class, "name").addParameter(String.class, "text");
    CodeBlock parsed = values.text().fromText(inner, path, Java.name("text"), "value");
    values.add(fromInner(fromText, types.exact(inner).box(), parsed, "wrap", path));
    values.add(
        Java.staticMethod("format")
            .returns(String.class)
            .addParameter(types.accepted(type), "value")
            .addStatement("return $L", values.text().toText(inner, unwrapped)));
  }

  private static MethodSpec.Builder fromInner(
      MethodSpec.Builder method, TypeName type, CodeBlock inner, String wrap, CodeBlock path) {
    return method
        .addStatement("int faults = in.faultCount()")
        .addStatement("$T inner = $L", type, inner)
        .addStatement("return in.faultCount() == faults ? $L(in, $L, inner) : null", wrap, path);
  }

  private CodeBlock make(Conversion conversion, CodeBlock found, boolean refusesNull) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (conversion instanceof Conversion.Impossible impossible) {
      String message = "cannot be read by generated code: " + impossible.reason();
      return code.addStatement("in.faultAt(name, $L)", Java.string(message))
          .addStatement("return null")
          .build();
    } else if (conversion instanceof Conversion.Contents contents) {
      return Statements.refusable(ContentsCode.make(contents, types, type), REFUSE);
    }
    Conversion.Call call = conversion instanceof Conversion.Call one ? one : null;
    if (call != null) {
      code.addStatement("in.count($L)", OBJECT_BYTES);
    }
    code.addStatement("$T value = $L", types.made(type), found);
    if (refusesNull && (call == null || call.creator().factory() != null)) {
      code.beginControlFlow("if (value == null)")
          .addStatement("in.faultAt(name, $S)", "is not a known value")
          .endControlFlow();
    }
    code.addStatement("return value");
    if (call == null) {
      return code.build();
    }
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(code.build())
        .nextControlFlow(
            "catch ($T refusal)", call.throwsChecked() ? Exception.class : RuntimeException.class)
        .addStatement(
            call.throwsChecked()
                ? CodeBlock.of("in.faultAt(name, $T.ofChecked(refusal))", SpiTypes.REFUSALS)
                : REFUSE)
        .addStatement("return null")
        .endControlFlow()
        .build();
  }

  private CodeBlock search(Declaration.Wrapper wrapper, Conversion.Search search) {
    values.constant(
        ParameterizedTypeName.get(ClassName.get(List.class), name),
        "CONSTANTS",
        CodeBlock.of("$T.of($T.values())", List.class, name));
    CodeBlock own = ofValue(wrapper).orElseThrow();
    String same = wrapper.value().is(ScalarKind.BYTES) ? "deepEquals" : "equals";
    CodeBlock.Builder code =
        firstThat(CodeBlock.of("$T.$L($L, inner)", Objects.class, same, own)).toBuilder();
    if (search.ignoresCase() && wrapper.value().is(ScalarKind.STRING)) {
      code.add(firstThat(CodeBlock.of("inner != null && inner.equalsIgnoreCase($L)", own)));
    }
    return search.fallback() == null
        ? code.addStatement("return null").build()
        : code.addStatement("return $T.$L", name, search.fallback()).build();
  }

  private CodeBlock firstThat(CodeBlock condition) {
    return CodeBlock.builder()
        .beginControlFlow("for ($T value : CONSTANTS)", name)
        .beginControlFlow("if ($L)", condition)
        .addStatement("return value")
        .endControlFlow()
        .endControlFlow()
        .build();
  }

  private MethodSpec.Builder wrap(String method, TypeName inner) {
    return reader(method).addParameter(String.class, "name").addParameter(inner, "inner");
  }

  private MethodSpec.Builder reader(String method) {
    return Java.staticMethod(method).returns(types.made(type)).addParameter(SpiTypes.READER, "in");
  }

  private MethodSpec.Builder writer() {
    return Java.staticMethod("write")
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), "value")
        .addStatement("out.require(value)");
  }
}
