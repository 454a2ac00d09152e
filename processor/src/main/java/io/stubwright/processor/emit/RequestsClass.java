package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Param.Place;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The part of a client that turns arguments into requests, for both of its views. */
final class RequestsClass {
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final ClassName self;
  private final TypeSpec.Builder type;
  private final ValueCode values;
  private final Identifiers methods = new Identifiers(List.of());

  RequestsClass(ServiceNames serviceNames, JavaTypes types, Codecs codecs, ClassName self) {
    this.serviceNames = serviceNames;
    this.types = types;
    this.self = self;
    this.type = Java.holder(self.simpleName()).addModifiers(Modifier.PRIVATE, Modifier.STATIC);
    this.values = codecs.valuesIn(type);
  }

  /** Adds the method, and returns the expression that makes its request from these variables. */
  CodeBlock add(Method method, List<String> names) {
    MethodSpec.Builder factory =
        Java.staticMethod(methods.take(method.javaName()))
            .returns(
                ParameterizedTypeName.get(
                    SpiTypes.REQUEST, types.exact(method.result().type()).box()));
    CodeBlock.Builder texts = CodeBlock.builder();
    for (int i = 0; i < names.size(); i++) {
      Param param = method.params().get(i);
      factory.addParameter(types.exact(param.type()), names.get(i));
      if (param.place() == Place.HEADER || param.place() == Place.COOKIE) {
        String verb = param.place() == Place.HEADER ? "header" : "cookie";
        texts.add(
            "\n    .$L($L, $L)",
            verb,
            Java.string(param.name()),
            text(param, Java.name(names.get(i))));
      }
    }
    CodeBlock params = params(method, names);
    factory.addCode(
        "return new $T<>($T.$L, $L)$L;\n",
        SpiTypes.REQUEST,
        serviceNames.generated(ServiceNames.METHODS),
        serviceNames.constant(method),
        params.isEmpty() ? Java.name("null") : CodeBlock.of("out -> {\n$>$L$<}", params),
        texts.build());
    return CodeBlock.of(
        "$T.$L($L)", self, values.add(factory), Java.list(names.stream().map(Java::name).toList()));
  }

  TypeSpec build() {
    return type.build();
  }

  /** Null sends nothing, so that the transport's own headers and cookies can supply the value. */
  private CodeBlock text(Param param, CodeBlock variable) {
    TypeUse use = param.type();
    CodeBlock text = values.text().toText(use.present(), ValueCode.present(use, variable));
    if (use.isPrimitive() || text.equals(variable)) {
      return text;
    }
    return CodeBlock.of(
        "$L ? $L : null", ValueCode.isPresent(use.withNullable(true), variable), text);
  }

  private CodeBlock params(Method method, List<String> names) {
    CodeBlock.Builder code = CodeBlock.builder();
    boolean byPosition = method.byPosition();
    NamesCode paramNames = new NamesCode();
    method.params(Place.PARAM).forEach(param -> paramNames.add(param.name(), List.of(), false));
    boolean any = !method.params(Place.PARAM).isEmpty();
    String constant =
        any && !byPosition
            ? values.constant(SpiTypes.NAMES, serviceNames.constant(method), paramNames.names())
            : "";
    int position = 0;
    for (int i = 0; i < names.size(); i++) {
      Param param = method.params().get(i);
      TypeUse use = unchecked(param.type());
      CodeBlock variable = Java.name(names.get(i));
      if (param.place() == Place.WHOLE) {
        return values.write(use, variable, names.get(i));
      } else if (param.place() == Place.PARAM && byPosition) {
        code.add(position(param, use, names.get(i)));
      } else if (param.place() == Place.PARAM) {
        // Absent means the same as null unless there is a default, and more servers take it.
        boolean omits = !param.required() && !param.hasDefault();
        if (omits) {
          code.beginControlFlow("if ($L)", ValueCode.isPresent(use.withNullable(true), variable));
        }
        code.addStatement("out.name($L, $L)", constant, position++);
        if (omits) {
          code.add(values.write(use.present(), ValueCode.present(use, variable), names.get(i)))
              .endControlFlow();
        } else {
          code.add(values.write(use, variable, names.get(i)));
        }
      }
    }
    String kind = byPosition ? "Array" : "Object";
    return any
        ? CodeBlock.of("out.begin$L();\n$Lout.end$L();\n", kind, code.build(), kind)
        : code.build();
  }

  /** Null is how a caller asks for the default, in a dialect that has it so. */
  private CodeBlock position(Param param, TypeUse use, String name) {
    CodeBlock write = values.write(use, Java.name(name), name);
    if (!param.hasDefault() || use.isPrimitive() || use.mayBeAbsent()) {
      return write;
    }
    return CodeBlock.builder()
        .beginControlFlow("if ($L == null && out.nullMeansDefault())", name)
        .addStatement("out.writeNull()")
        .nextControlFlow("else")
        .add(write)
        .endControlFlow()
        .build();
  }

  /** A client leaves its arguments for the server to judge. */
  private static TypeUse unchecked(TypeUse use) {
    return use.type() instanceof WireType.Maybe maybe
        ? use.withType(maybe.map(RequestsClass::unchecked))
        : use.withConstraints(List.of());
  }
}
