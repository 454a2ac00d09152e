package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Service;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The error table of a service. */
final class ErrorsClass {
  private final Service service;
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final Codecs codecs;

  ErrorsClass(Service service, ServiceNames serviceNames, JavaTypes types, Codecs codecs) {
    this.service = service;
    this.serviceNames = serviceNames;
    this.types = types;
    this.codecs = codecs;
  }

  TypeSpec.Builder build() {
    ClassName self = serviceNames.generated(ServiceNames.ERRORS);
    TypeSpec.Builder type =
        Java.holder(self.simpleName())
            .addJavadoc(
                "The errors that {@link $T} declares. Immutable.\n", serviceNames.serviceType());
    for (ErrorType error : service.errors()) {
      ClassName exception = types.className(error.type());
      type.addField(
          FieldSpec.builder(
                  ParameterizedTypeName.get(SpiTypes.ERROR_SPEC, exception),
                  serviceNames.constant(error),
                  Modifier.PUBLIC,
                  Modifier.STATIC,
                  Modifier.FINAL)
              .addJavadoc("Code $L: $L\n", error.code(), Comments.text(error.message()))
              .initializer(describe(error, exception))
              .build());
    }
    List<CodeBlock> constants =
        service.errors().stream().map(e -> Java.name(serviceNames.constant(e))).toList();
    return type.addMethod(
        Java.staticMethod("table")
            .addJavadoc("Each error with the methods that may return it, by code.\n")
            .addModifiers(Modifier.PUBLIC)
            .returns(ParameterizedTypeName.get(ClassName.get(List.class), SpiTypes.ERROR_ENTRY))
            .addStatement(
                "return $T.table($T.of($L),$W$T.ALL)",
                SpiTypes.ERROR_ENTRY,
                List.class,
                Java.list(constants),
                serviceNames.generated(ServiceNames.METHODS))
            .build());
  }

  private CodeBlock describe(ErrorType error, ClassName exception) {
    CodeBlock head =
        CodeBlock.of("$L, $L,$W$T.class", error.code(), Java.string(error.message()), exception);
    CodeBlock arguments =
        Java.list(
            error.constructor().stream()
                .map(a -> Java.name(a == ErrorType.Argument.DATA ? "data" : "message"))
                .toList());
    if (error.data() == null) {
      return CodeBlock.of(
          "$T.of($Z$L,$Wmessage -> new $T($L))", SpiTypes.ERROR_SPEC, head, exception, arguments);
    }
    return CodeBlock.of(
        "$T.withData($Z$L,$W$L,$Werror -> error.$L(),$W(message, data) -> new $T($L))",
        SpiTypes.ERROR_SPEC,
        head,
        codecs.instanceOf(error.data()),
        error.dataGetter(),
        exception,
        arguments);
  }
}
