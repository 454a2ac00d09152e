package io.stubwright.spi;

import io.stubwright.internal.openrpc.SharedSchemas;
import java.util.List;
import java.util.function.Supplier;

/**
 * The description of a service, with no implementation behind it. The processor writes one for each
 * service, such as {@code PromptsOpenRpc.document()}. Immutable.
 */
public final class ServiceDocument {
  private final String serviceName;
  private final List<MethodSpec<?>> methods;
  private final Supplier<String> openRpc;

  /** For generated code. The text is asked for only when a caller wants the document. */
  public ServiceDocument(
      String serviceName, List<MethodSpec<?>> methods, Supplier<String> openRpc) {
    this.serviceName = serviceName;
    this.methods = List.copyOf(methods);
    this.openRpc = openRpc;
  }

  /** The qualified name of the service interface. */
  public String serviceName() {
    return serviceName;
  }

  /** The methods. */
  public List<MethodSpec<?>> methods() {
    return methods;
  }

  /** For generated code: another service's document, with the schemas that it takes from this. */
  public String complete(String partialDocument) {
    return SharedSchemas.complete(partialDocument, openRpc());
  }

  /** The OpenRPC document of the service. */
  public String openRpc() {
    return openRpc.get();
  }
}
