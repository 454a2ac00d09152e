package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.openrpc.OpenRpc;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.service.Service;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The OpenRPC document of a service, in a class that is loaded only when it is asked for. */
final class OpenRpcClass {
  private OpenRpcClass() {}

  /** Takes the documents of the services that share with it, whose schemas it does not repeat. */
  static TypeSpec.Builder build(
      Service service,
      ServiceNames serviceNames,
      OpenRpc document,
      Map<ClassName, OpenRpc> shared) {
    ClassName self = serviceNames.generated(ServiceNames.OPEN_RPC);
    return Java.holder(self.simpleName())
        .addJavadoc("The OpenRPC document of {@link $T}.\n", serviceNames.serviceType())
        .addMethod(
            Java.staticMethod("document")
                .addJavadoc(
                    "Describes the service to an endpoint that {@code sends} or {@code publishes} it.\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(SpiTypes.SERVICE_DOCUMENT)
                .addCode(DispatcherClass.requireRuntime(self))
                .addStatement(
                    "return new $T($L,$W$T.ALL,$W$T::text)",
                    SpiTypes.SERVICE_DOCUMENT,
                    Java.string(service.type().canonicalName()),
                    serviceNames.generated(ServiceNames.METHODS),
                    self)
                .build())
        .addMethod(
            Java.staticMethod("text")
                .returns(String.class)
                .addStatement("return $L", text(document, List.copyOf(shared.entrySet())))
                .build());
  }

  private static CodeBlock text(OpenRpc document, List<Map.Entry<ClassName, OpenRpc>> shared) {
    if (shared.isEmpty()) {
      return Java.string(document.compact());
    }
    return CodeBlock.of(
        "$T.document().complete($L)",
        ServiceNames.generated(shared.get(0).getKey(), ServiceNames.OPEN_RPC),
        text(document.without(shared.get(0).getValue()), shared.subList(1, shared.size())));
  }
}
