package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.model.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** The serving side of a service. */
final class DispatcherClass {
  /** A case takes some 22 bytes, and HotSpot does not compile a method of more than 8,000. */
  private static final int CASES_PER_SWITCH = 256;

  private final Unit unit;
  private final ClassName self;
  private final TypeSpec.Builder type;

  DispatcherClass(Unit unit) {
    this.unit = unit;
    this.self = unit.generated(Unit.DISPATCHER);
    this.type = TypeSpec.classBuilder(self);
  }

  static CodeBlock requireRuntime(ClassName generated) {
    return CodeBlock.builder()
        .addStatement(
            "$T.require($L, $L)", Spi.VERSION, Spi.LEVEL, Java.string(generated.canonicalName()))
        .build();
  }

  TypeSpec.Builder build() {
    type.addJavadoc("Serves {@link $T}. Add it to an {@code RpcEndpoint}.\n\n", unit.serviceType())
        .addJavadoc("<p>Thread-safe; the implementation is called from many threads at once.\n")
        .addModifiers(Modifier.FINAL)
        .addSuperinterface(Spi.DISPATCHER)
        .addField(unit.serviceType(), "service", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("Serves the given implementation.\n")
                .addModifiers(Modifier.PUBLIC)
                .addParameter(unit.serviceType(), "service")
                .addCode(requireRuntime(self))
                .addStatement(
                    "this.service = $T.requireNonNull(service, $S)", Objects.class, "service")
                .build())
        .addMethod(
            Java.override("serviceName")
                .returns(String.class)
                .addStatement("return $L", Java.string(unit.service.type().canonicalName()))
                .build())
        .addMethod(
            Java.override("methods")
                .returns(MethodsClass.LIST)
                .addStatement("return $T.ALL", unit.generated(Unit.METHODS))
                .build())
        .addMethod(
            Java.override("openRpc")
                .returns(String.class)
                .addStatement("return $T.text()", unit.generated(Unit.OPEN_RPC))
                .build());
    dispatch(calls());
    return type;
  }

  private List<CodeBlock> calls() {
    Set<String> reserved = new HashSet<>(unit.service.surroundings().packageTypes());
    reserved.add(self.simpleName());
    Identifiers names = new Identifiers(reserved);
    List<CodeBlock> calls = new ArrayList<>();
    for (Method method : unit.service.methods()) {
      ClassName call = self.nestedClass(names.take(Java.capitalized(method.javaName()) + "Call"));
      type.addType(new CallClass(unit, method, call).build());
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
        .returns(Spi.INVOCATION)
        .addParameter(int.class, "method")
        .addParameter(Spi.READER, "in")
        .addParameter(Spi.HEADERS, "headers");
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
