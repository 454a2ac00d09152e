package io.stubwright.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Service;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The calling side of a service: the blocking client, and its view that returns futures. */
final class ClientClass {
  private final Service service;
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final Codecs codecs;
  private final ClassName self;
  private final ClassName async;
  private final RequestsClass requests;

  ClientClass(Service service, ServiceNames serviceNames, JavaTypes types, Codecs codecs) {
    this.service = service;
    this.serviceNames = serviceNames;
    this.types = types;
    this.codecs = codecs;
    this.self = serviceNames.generated(ServiceNames.CLIENT);
    this.async = self.nestedClass("Async");
    String name = serviceNames.nestedClasses(types.inheritedNames()).take("Requests");
    this.requests = new RequestsClass(serviceNames, types, codecs, self.nestedClass(name));
  }

  TypeSpec.Builder build() {
    TypeSpec.Builder client = TypeSpec.classBuilder(self);
    if (!service.doc().description().isEmpty()) {
      client.addJavadoc("$L\n\n<p>", Comments.markdown(service.doc().description()));
    }
    client
        .addJavadoc(
            "Calls {@link $T} over a transport. Thread-safe. A method blocks until its reply\n",
            serviceNames.serviceType())
        .addJavadoc("comes, unless it returns a future or a publisher.\n")
        .addModifiers(Modifier.FINAL)
        .addSuperinterface(serviceNames.serviceType())
        .addField(SpiTypes.CALLER, "caller", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("Calls over the given transport, which stays yours to close.\n")
                .addModifiers(Modifier.PUBLIC)
                .addParameter(SpiTypes.TRANSPORT, "transport")
                .addCode(DispatcherClass.requireRuntime(self))
                .addCode(codecs.checkFallback())
                .addStatement("this.caller = transport.caller()")
                .build())
        .addMethod(
            view("async", "The same calls, each of which returns a future at once.")
                .addStatement("return new $T(caller)", async)
                .build())
        .addMethod(
            view("in", "The same calls as part of a batch. Their futures end once it is sent.")
                .addParameter(SpiTypes.BATCH, "batch")
                .addStatement("return new $T(batch.caller())", async)
                .build());
    TypeSpec.Builder futures =
        TypeSpec.classBuilder(async)
            .addJavadoc(
                "The calls of {@link $T} as futures. Never blocks. Cancelling a future cancels its\n",
                serviceNames.serviceType())
            .addJavadoc("call, and the items of a stream come as one list.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addField(SpiTypes.CALLER, "caller", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(SpiTypes.CALLER, "caller")
                    .addStatement("this.caller = caller")
                    .build());
    for (Method method : service.methods()) {
      Identifiers variables = serviceNames.variables("caller", "out");
      List<String> names =
          method.params().stream().map(p -> variables.variable(p.javaName())).toList();
      CodeBlock request = requests.add(method, names);
      client.addMethod(blocking(method, names, request));
      futures.addMethod(future(method, names, request));
    }
    return client.addType(futures.build()).addType(requests.build());
  }

  private MethodSpec.Builder view(String name, String javadoc) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("$L\n", javadoc)
        .addModifiers(Modifier.PUBLIC)
        .returns(async);
  }

  private MethodSpec blocking(Method method, List<String> names, CodeBlock request) {
    TypeUse use = method.result().type();
    TypeName result = types.annotated(use);
    MethodSpec.Builder code = signature(Java.override(method.javaName()), method, names, true);
    method.thrown().forEach(thrown -> code.addException(types.className(thrown.type())));
    Method.Shape shape = method.result().shape();
    code.returns(
        switch (shape) {
          case VALUE -> result;
          case FUTURE -> of(CompletableFuture.class, result);
          case STAGE -> of(CompletionStage.class, result);
          case STREAM -> of(Stream.class, result);
          case PUBLISHER -> of(Flow.Publisher.class, result);
        });
    String verb =
        switch (shape) {
          case VALUE -> "call";
          case FUTURE, STAGE -> "callAsync";
          case STREAM -> "stream";
          case PUBLISHER -> "publisher";
        };
    boolean isVoid = use.is(ScalarKind.VOID) && use.isPrimitive();
    return code.addStatement("$Lcaller.$L($L)", isVoid ? "" : "return ", verb, request).build();
  }

  private MethodSpec future(Method method, List<String> names, CodeBlock request) {
    TypeName result = types.annotated(method.result().type());
    Method.Shape shape = method.result().shape();
    String verb = "callAsync";
    if (method.subscription() != null) {
      verb = shape == Method.Shape.STREAM ? "openStream" : "openPublisher";
      result = of(shape == Method.Shape.STREAM ? Stream.class : Flow.Publisher.class, result);
    } else if (shape.isStream()) {
      verb = "collect";
      result = of(List.class, result);
    }
    return signature(
            MethodSpec.methodBuilder(method.javaName()).addModifiers(Modifier.PUBLIC),
            method,
            names,
            false)
        .returns(of(CompletableFuture.class, result))
        .addStatement("return caller.$L($L)", verb, request)
        .build();
  }

  private MethodSpec.Builder signature(
      MethodSpec.Builder code, Method method, List<String> names, boolean throwing) {
    code.addJavadoc(Comments.of(types, method, names, throwing));
    if (method.doc().deprecated()) {
      code.addAnnotation(Deprecated.class);
    }
    for (int i = 0; i < names.size(); i++) {
      Param param = method.params().get(i);
      boolean isVarargs = method.varargs() && i == names.size() - 1;
      TypeName type = isVarargs ? types.exact(param.type()) : types.annotated(param.type());
      code.addParameter(type, names.get(i));
      if (isVarargs && isGeneric(type)) {
        code.addAnnotation(Java.suppress(List.of("unchecked", "varargs")));
      }
    }
    return code.varargs(method.varargs());
  }

  private static boolean isGeneric(TypeName type) {
    return type instanceof ArrayTypeName array
        ? isGeneric(array.componentType())
        : type instanceof ParameterizedTypeName;
  }

  private static TypeName of(Class<?> generic, TypeName argument) {
    return ParameterizedTypeName.get(ClassName.get(generic), argument.box());
  }
}
