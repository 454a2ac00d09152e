package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.codec.value.DefaultCode;
import io.stubwright.processor.emit.codec.value.LinkageCode;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Param.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * One call of one method on the serving side: its arguments as fields. A lambda would have to be
 * linked at its first use, which slows start-up.
 */
final class CallClass {
  private record Argument(Param param, String field) {}

  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final Method method;
  private final TypeSpec.Builder type;
  private final ValueCode values;
  private final DefaultCode defaults;
  private final List<Argument> arguments = new ArrayList<>();
  private final Identifiers variables;
  private final Map<Argument, String> absences = new HashMap<>();
  private final String service;
  private final String headers;

  CallClass(
      ServiceNames serviceNames, JavaTypes types, Codecs codecs, Method method, ClassName name) {
    this.serviceNames = serviceNames;
    this.types = types;
    this.method = method;
    this.type = TypeSpec.classBuilder(name);
    this.values = codecs.valuesIn(type);
    this.defaults = codecs.defaults();
    this.variables = serviceNames.variables("in", "seen");
    method.params().forEach(p -> arguments.add(new Argument(p, variables.variable(p.javaName()))));
    this.service = variables.either("service", "implementation");
    this.headers = variables.either("headers", "requestHeaders");
  }

  TypeSpec build() {
    type.addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addSuperinterface(SpiTypes.INVOCATION)
        .addField(serviceNames.serviceType(), service, Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(serviceNames.serviceType(), service)
                .addStatement("this.$1L = $1L", service)
                .build());
    for (Argument argument : arguments) {
      Param param = argument.param();
      FieldSpec.Builder field =
          FieldSpec.builder(types.exact(param.type()), argument.field(), Modifier.PRIVATE);
      if (param.defaultValue() != null || param.type().type() instanceof WireType.Maybe) {
        field.initializer(defaults.initial(param.type(), param.defaultValue()));
      }
      type.addField(field.build());
      if (param.defaultInCode()) {
        String absent = variables.take(argument.field() + "IsAbsent");
        absences.put(argument, absent);
        type.addField(boolean.class, absent, Modifier.PRIVATE);
      }
    }
    MethodSpec.Builder read =
        MethodSpec.methodBuilder("read")
            .returns(SpiTypes.INVOCATION)
            .addParameter(SpiTypes.READER, "in")
            .addParameter(SpiTypes.HEADERS, headers);
    List<Argument> whole = at(Place.WHOLE);
    if (whole.isEmpty()) {
      read.addCode(readParams());
    } else {
      read.addStatement(
          "$L = $L", whole.get(0).field(), values.read(whole.get(0).param().type(), "params"));
    }
    readTexts(read);
    return type.addMethod(read.addStatement("return in.faultCount() == 0 ? this : null").build())
        .addMethod(invoke())
        .build();
  }

  private List<Argument> at(Place place) {
    return arguments.stream().filter(argument -> argument.param().place() == place).toList();
  }

  private CodeBlock readParams() {
    List<Argument> params = at(Place.PARAM);
    NamesCode paramNames = new NamesCode();
    params.forEach(
        argument ->
            paramNames.add(argument.param().name(), List.of(), argument.param().required()));
    values.constant(SpiTypes.NAMES, "PARAMS", paramNames.names());
    CodeBlock.Builder code = CodeBlock.builder().addStatement("in.beginParams(PARAMS)");
    if (params.isEmpty()) {
      return code.addStatement("in.nextParam(PARAMS)").build();
    }
    String index = variables.either("param", "index");
    code.addStatement(paramNames.declareSeen())
        .addStatement("int $L", index)
        .beginControlFlow("while (($L = in.nextParam(PARAMS)) != $T.END)", index, SpiTypes.READER)
        .addStatement(NamesCode.see(index))
        .beginControlFlow("switch ($L)", index);
    CodeBlock.Builder absent = CodeBlock.builder();
    for (int i = 0; i < params.size(); i++) {
      Argument argument = params.get(i);
      code.addStatement(
          "case $L -> $L = $L",
          i,
          argument.field(),
          values.read(argument.param().type(), argument.field()));
      Optional<CodeBlock> value = whenAbsent(argument);
      if (value.isPresent()) {
        absent
            .beginControlFlow("if (!$L)", NamesCode.wasSeen(i))
            .addStatement(value.get())
            .endControlFlow();
      }
    }
    return code.addStatement("default -> in.skip()")
        .endControlFlow()
        .endControlFlow()
        .add(paramNames.requireAll(Java.name("PARAMS")))
        .add(absent.build())
        .build();
  }

  private Optional<CodeBlock> whenAbsent(Argument argument) {
    Param param = argument.param();
    if (param.defaultInCode()) {
      return Optional.of(CodeBlock.of("$L = true", absences.get(argument)));
    } else if (param.defaultValue() == null) {
      return values.checks().checkAbsent(param.type(), param.name(), argument.field());
    }
    return defaults
        .lazy(argument.param().type(), argument.param().defaultValue())
        .map(value -> CodeBlock.of("$L = $L", argument.field(), value));
  }

  private void readTexts(MethodSpec.Builder read) {
    List<Argument> texts = new ArrayList<>(at(Place.HEADER));
    texts.addAll(at(Place.COOKIE));

    for (Argument argument : texts) {
      Param param = argument.param();
      CodeBlock name = Java.string(param.name());
      String place = param.place() == Place.HEADER ? "header" : "cookie";
      String text = variables.take(argument.field() + Java.capitalized(place));
      read.addStatement("$T $L = $L.$L($L)", String.class, text, headers, place, name)
          .beginControlFlow("if ($L != null)", text);
      TypeUse present = param.type().present();
      CodeBlock parsed = values.text().fromText(present, name, Java.name(text), argument.field());
      if (present.isPrimitive()) {
        TypeName primitive = types.exact(present);
        parsed =
            CodeBlock.of(
                "$T.requireNonNullElse($L, $L)", Objects.class, parsed, Java.zero(primitive));
      }
      read.addStatement(
          "$L = $L",
          argument.field(),
          param.type().type() instanceof WireType.Maybe maybe
              ? ValueCode.wrap(maybe, parsed)
              : parsed);
      Optional<CodeBlock> otherwise =
          param.required()
              ? Optional.of(CodeBlock.of("in.faultAt($L, $S)", name, "is required as a " + place))
              : whenAbsent(argument);
      otherwise.ifPresent(statement -> read.nextControlFlow("else").addStatement(statement));
      read.endControlFlow();
    }
  }

  private CodeBlock orDefault(Argument argument) {
    String absent = absences.get(argument);
    return absent == null
        ? Java.name(argument.field())
        : CodeBlock.of("$L ? $L : $L", absent, LinkageCode.DEFAULT, argument.field());
  }

  private MethodSpec invoke() {
    CodeBlock call =
        CodeBlock.of(
            "$L.$L($L)",
            service,
            method.javaName(),
            Java.list(arguments.stream().map(a -> Java.name(a.field())).toList()));
    MethodSpec.Builder invoke =
        Java.override("invoke").returns(Object.class).addException(Throwable.class);
    Linkage withDefaults = method.withDefaults();
    if (withDefaults != null) {
      List<CodeBlock> all = new ArrayList<>(List.of(Java.name(service)));
      arguments.forEach(argument -> all.add(orDefault(argument)));
      return invoke.addStatement("return $L", values.links().invoke(withDefaults, all)).build();
    }
    TypeUse result = method.result().type();
    if (result.is(ScalarKind.VOID) && result.isPrimitive()) {
      return invoke.addStatement(call).addStatement("return null").build();
    }
    return invoke.addStatement("return $L", call).build();
  }
}
