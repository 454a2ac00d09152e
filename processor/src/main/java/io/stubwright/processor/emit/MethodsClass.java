package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Service;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The descriptions of a service's methods, which its dispatcher and its client share. */
final class MethodsClass {
  static final TypeName LIST =
      ParameterizedTypeName.get(
          ClassName.get(List.class),
          ParameterizedTypeName.get(
              SpiTypes.METHOD_SPEC, WildcardTypeName.subtypeOf(Object.class)));

  /** Past this, each description gets a method, since a class has one initialiser of 64 KB. */
  private static final int MOST_IN_PLACE = 50;

  private final Service service;
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final Codecs codecs;

  MethodsClass(Service service, ServiceNames serviceNames, JavaTypes types, Codecs codecs) {
    this.service = service;
    this.serviceNames = serviceNames;
    this.types = types;
    this.codecs = codecs;
  }

  TypeSpec.Builder build() {
    TypeSpec.Builder type =
        Java.holder(serviceNames.generated(ServiceNames.METHODS).simpleName())
            .addJavadoc(
                "What both sides know of the methods of {@link $T}.\n", serviceNames.serviceType());
    List<CodeBlock> all = new ArrayList<>();
    for (Method method : service.methods()) {
      TypeName spec =
          ParameterizedTypeName.get(
              SpiTypes.METHOD_SPEC, types.exact(method.result().type()).box());
      CodeBlock value = describe(method);
      if (service.methods().size() > MOST_IN_PLACE) {
        String factory = "describe" + all.size();
        type.addMethod(
            Java.staticMethod(factory)
                .addModifiers(Modifier.PRIVATE)
                .returns(spec)
                .addCode("return $L;\n", value)
                .build());
        value = CodeBlock.of("$L()", factory);
      }
      type.addField(constant(spec, serviceNames.constant(method), value));
      all.add(Java.name(serviceNames.constant(method)));
    }
    return type.addField(
        constant(LIST, "ALL", CodeBlock.of("$T.of($L)", List.class, Java.list(all))));
  }

  private static FieldSpec constant(TypeName type, String name, CodeBlock value) {
    return FieldSpec.builder(type, name, Modifier.STATIC, Modifier.FINAL)
        .initializer(value)
        .build();
  }

  private CodeBlock describe(Method method) {
    TypeUse result = method.result().type();
    Method.Shape shape = method.result().shape();
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add("$T\n$>$>", SpiTypes.METHOD_SPEC)
            .add(
                ".builder($L, $T.Shape.$L,$W$L)\n",
                Java.string(method.name()),
                SpiTypes.METHOD_SPEC,
                shape == Method.Shape.STAGE ? Method.Shape.FUTURE : shape,
                result.is(ScalarKind.VOID)
                    ? CodeBlock.of("$T.VOID", SpiTypes.METHOD_SPEC)
                    : codecs.instanceOf(result));
    code.add(params(method));
    if (method.notification()) {
      code.add(".notification()\n");
    }
    Method.Subscription subscription = method.subscription();
    if (subscription != null) {
      code.add(
          ".subscription($L, $L, $L)\n",
          subscription.kind() == null ? Java.name("null") : Java.string(subscription.kind()),
          Java.string(subscription.notification()),
          Java.string(subscription.unsubscribe()));
    }
    List<ErrorType> errors = service.errorsOf(method);
    for (int i = 0; i < errors.size(); i++) {
      String kind = i < method.thrown().size() ? "throwing" : "serviceError";
      code.add(
          ".$L($T.$L)\n",
          kind,
          serviceNames.generated(ServiceNames.ERRORS),
          serviceNames.constant(errors.get(i)));
    }
    method.policy().rules().forEach(rule -> code.add(".requires($L)\n", Java.string(rule)));
    Method.RateLimit limit = method.policy().rateLimit();
    if (limit != null) {
      code.add(
          ".rateLimit($L, $L, $L)\n", limit.limit(), duration(limit.per()), limit.disconnect());
    }
    Method.ReadOnly readOnly = method.policy().readOnly();
    if (readOnly != null) {
      code.add(".readOnly($L, $L)\n", duration(readOnly.maxAge()), readOnly.shared());
    }
    return code.add(".build()$<$<").build();
  }

  /** What a dialect needs in order to move arguments between names and positions. */
  private CodeBlock params(Method method) {
    List<Param> params = method.params(Param.Place.PARAM);
    CodeBlock.Builder code = CodeBlock.builder().add(".params($L)\n", names(params));
    List<Param> optional = params.stream().filter(param -> !param.required()).toList();
    if (!optional.isEmpty()) {
      code.add(".optional($L)\n", names(optional));
    }
    Param last = method.varargs() ? method.params().get(method.params().size() - 1) : null;
    if (last != null
        && last.place() == Param.Place.PARAM
        && last.type().type() instanceof WireType.Sequence varargs) {
      code.add(
          ".varargs($T.Varargs.$L)\n",
          SpiTypes.METHOD_SPEC,
          isNeverArray(varargs.element()) ? "OF_NO_ARRAYS" : "OF_ANY");
    }
    return code.build();
  }

  private static CodeBlock names(List<Param> params) {
    return Java.list(params.stream().map(param -> Java.string(param.name())).toList());
  }

  private boolean isNeverArray(TypeUse use) {
    if (use.type() instanceof WireType.Named named) {
      Declaration declaration = service.catalog().resolve(named);
      return declaration instanceof Declaration.Enumeration
          || (declaration instanceof Declaration.Struct struct && !struct.form().isTuple());
    }
    return use.type() instanceof WireType.Dictionary
        || (use.type() instanceof WireType.Scalar scalar
            && scalar.json() != ScalarKind.Json.ARRAY
            && scalar.json() != ScalarKind.Json.ANY);
  }

  private static CodeBlock duration(Duration duration) {
    return duration.toMillisPart() == 0
        ? CodeBlock.of("$T.ofSeconds($LL)", Duration.class, duration.toSeconds())
        : CodeBlock.of("$T.ofMillis($LL)", Duration.class, duration.toMillis());
  }
}
