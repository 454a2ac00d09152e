package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** The serving side of a service. */
final class DispatcherClass {
  /** A case takes some 22 bytes, and HotSpot does not compile a method of more than 8,000. */
  private static final int CASES_PER_SWITCH = 256;

  private final Service service;
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final Codecs codecs;
  private final ClassName self;
  private final TypeSpec.Builder type;

  DispatcherClass(Service service, ServiceNames serviceNames, JavaTypes types, Codecs codecs) {
    this.service = service;
    this.serviceNames = serviceNames;
    this.types = types;
    this.codecs = codecs;
    this.self = serviceNames.generated(ServiceNames.DISPATCHER);
    this.type = TypeSpec.classBuilder(self);
  }

  static CodeBlock requireRuntime(ClassName generated) {
    return CodeBlock.builder()
        .addStatement(
            "$T.require($L, $L)",
            SpiTypes.VERSION,
            SpiTypes.LEVEL,
            Java.string(generated.canonicalName()))
        .build();
  }

  TypeSpec.Builder build() {
    type.addJavadoc(
            "Serves {@link $T}. Add it to an {@code RpcEndpoint}.\n\n", serviceNames.serviceType())
        .addJavadoc("<p>Thread-safe; the implementation is called from many threads at once.\n")
        .addModifiers(Modifier.FINAL)
        .addSuperinterface(SpiTypes.DISPATCHER)
        .addField(serviceNames.serviceType(), "service", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("Serves the given implementation.\n")
                .addModifiers(Modifier.PUBLIC)
                .addParameter(serviceNames.serviceType(), "service")
                .addCode(requireRuntime(self))
                .addCode(codecs.checkFallback())
                .addStatement(
                    "this.service = $T.requireNonNull(service, $S)", Objects.class, "service")
                .build())
        .addMethod(
            Java.override("serviceName")
                .returns(String.class)
                .addStatement("return $L", Java.string(service.type().canonicalName()))
                .build())
        .addMethod(
            Java.override("methods")
                .returns(MethodsClass.LIST)
                .addStatement("return $T.ALL", serviceNames.generated(ServiceNames.METHODS))
                .build())
        .addMethod(
            Java.override("openRpc")
                .returns(String.class)
                .addStatement("return $T.text()", serviceNames.generated(ServiceNames.OPEN_RPC))
                .build());
    dispatch(calls());
    return type;
  }

  private List<CodeBlock> calls() {
    Identifiers names = serviceNames.nestedClasses(List.of(self.simpleName()));
    List<CodeBlock> calls = new ArrayList<>();
    for (Method method : service.methods()) {
      ClassName call = self.nestedClass(names.take(Java.capitalized(method.javaName()) + "Call"));
      type.addType(new CallClass(serviceNames, types, codecs, method, call).build());
      calls.add(CodeBlock.of("new $T(service).read(in, headers)", call));
    }
    return calls;
  }

  private void dispatch(List<CodeBlock> calls) {
    if (calls.size() <= CASES_PER_SWITCH) {
      type.addMethod(choose(Java.override("read"), "method", 0, calls));
      return;
    }
    List<CodeBlock> groups = new ArrayList<>();
    List<MethodSpec> parts = new ArrayList<>();
    for (int first = 0; first < calls.size(); first += CASES_PER_SWITCH) {
      List<CodeBlock> group =
          calls.subList(first, Math.min(calls.size(), first + CASES_PER_SWITCH));
      MethodSpec.Builder part =
          MethodSpec.methodBuilder("readFrom" + first).addModifiers(Modifier.PRIVATE);
      parts.add(choose(part, "method", first, group));
      groups.add(CodeBlock.of("readFrom$L(method, in, headers)", first));
    }
    type.addMethod(choose(Java.override("read"), "method / " + CASES_PER_SWITCH, 0, groups))
        .addMethods(parts);
  }

  private static MethodSpec choose(
      MethodSpec.Builder method, String selector, int first, List<CodeBlock> cases) {
    method
        .returns(SpiTypes.INVOCATION)
        .addParameter(int.class, "method")
        .addParameter(SpiTypes.READER, "in")
        .addParameter(SpiTypes.HEADERS, "headers");
    CodeBlock refuse = CodeBlock.of("throw new $T(method)", IndexOutOfBoundsException.class);
    if (cases.isEmpty()) {
      return method.addStatement(refuse).build();
    }
    method.addCode("return switch ($L) {\n$>", selector);
    for (int i = 0; i < cases.size(); i++) {
      method.addStatement("case $L -> $L", first + i, cases.get(i));
    }
    return method.addStatement("default -> $L", refuse).addCode("$<};\n").build();
  }
}
