package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.model.ErrorType;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The error table of a service. */
final class ErrorsClass {
  private ErrorsClass() {}

  static TypeSpec.Builder build(Unit unit) {
    ClassName self = unit.generated(Unit.ERRORS);
    TypeSpec.Builder type =
        Java.holder(self.simpleName())
            .addJavadoc("The errors that {@link $T} declares. Immutable.\n", unit.serviceType());
    for (ErrorType error : unit.service.errors()) {
      ClassName exception = unit.types.className(error.type());
      type.addField(
          FieldSpec.builder(
                  ParameterizedTypeName.get(Spi.ERROR_SPEC, exception),
                  unit.constant(error),
                  Modifier.PUBLIC,
                  Modifier.STATIC,
                  Modifier.FINAL)
              .addJavadoc("Code $L: $L\n", error.code(), Comments.text(error.message()))
              .initializer(describe(unit, error, exception))
              .build());
    }
    List<CodeBlock> constants =
        unit.service.errors().stream().map(e -> Java.name(unit.constant(e))).toList();
    return type.addMethod(
        Java.staticMethod("table")
            .addJavadoc("Each error with the methods that may return it, by code.\n")
            .addModifiers(Modifier.PUBLIC)
            .returns(ParameterizedTypeName.get(ClassName.get(List.class), Spi.ERROR_ENTRY))
            .addStatement(
                "return $T.table($T.of($L),$W$T.ALL)",
                Spi.ERROR_ENTRY,
                List.class,
                Java.list(constants),
                unit.generated(Unit.METHODS))
            .build());
  }

  private static CodeBlock describe(Unit unit, ErrorType error, ClassName exception) {
    CodeBlock head =
        CodeBlock.of("$L, $L,$W$T.class", error.code(), Java.string(error.message()), exception);
    CodeBlock arguments =
        Java.list(
            error.constructor().stream()
                .map(a -> Java.name(a == ErrorType.Argument.DATA ? "data" : "message"))
                .toList());
    if (error.data() == null) {
      return CodeBlock.of(
          "$T.of($Z$L,$Wmessage -> new $T($L))", Spi.ERROR_SPEC, head, exception, arguments);
    }
    return CodeBlock.of(
        "$T.withData($Z$L,$W$L,$Werror -> error.$L(),$W(message, data) -> new $T($L))",
        Spi.ERROR_SPEC,
        head,
        unit.codecs.instanceOf(error.data()),
        error.dataGetter(),
        exception,
        arguments);
  }
}
