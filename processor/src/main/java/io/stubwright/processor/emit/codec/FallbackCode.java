package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** The fallback of a service, and the codecs that it gives. */
final class FallbackCode {
  static final String CHECK = "checkFallback";

  private static final ClassName FALLBACK = SpiTypes.CODEC.peerClass("Fallback");

  private final JavaTypes types;
  private final ClassName outer;
  private final List<ClassName> holders = new ArrayList<>();

  FallbackCode(JavaTypes types, ClassName outer) {
    this.types = types;
    this.outer = outer;
  }

  /** Gives the class a constant {@code CODEC} for the type. Takes the lambdas that check values. */
  void bind(
      ValueCode values,
      WireType.Custom custom,
      Optional<CodeBlock> ofRead,
      Optional<CodeBlock> ofResult) {
    TypeName type = types.made(custom).box();
    holders.add(outer.nestedClass(values.owner().build().name()));
    CodeBlock.Builder codec = binding(type).toBuilder();
    if (ofRead.isPresent() || ofResult.isPresent()) {
      CodeBlock nothing = CodeBlock.of("(in, value) -> {}");
      codec.add("$Z.checkedBy($L,$W$L)", ofRead.orElse(nothing), ofResult.orElse(nothing));
    }
    values.constant(
        ParameterizedTypeName.get(FALLBACK.nestedClass("Binding"), type), "CODEC", codec.build());
    CustomCode.addWriter(values, custom, type);
  }

  CodeBlock binding(TypeName type) {
    return CodeBlock.of(
        "$T.FALLBACK.bind(new $T() {})",
        outer,
        ParameterizedTypeName.get(FALLBACK.nestedClass("Type"), type));
  }

  /** Adds the fallback itself, once every type is bound. */
  void finish(TypeSpec.Builder codecs, Service.Fallback fallback, CodeBlock sharedCheck) {
    CodeBlock.Builder make = CodeBlock.builder().add("new $T()", types.className(fallback.type()));
    fallback
        .mixins()
        .forEach((target, mixin) -> make.add("$Z.mixIn($T.class, $T.class)", target, mixin));
    MethodSpec.Builder check =
        Java.staticMethod(CHECK)
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("Throws if JSON that Jackson binds could name a class.\n")
            .addCode(sharedCheck);
    holders.forEach(holder -> check.addStatement("$T.CODEC.check()", holder));
    codecs
        .addField(
            FieldSpec.builder(FALLBACK, "FALLBACK", Modifier.STATIC, Modifier.FINAL)
                .initializer(make.build())
                .build())
        .addMethod(check.build());
  }
}
