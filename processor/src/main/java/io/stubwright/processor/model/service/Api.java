package io.stubwright.processor.model.service;

import io.stubwright.processor.model.Doc;
import java.util.List;

/**
 * What one OpenRPC document describes: a service, or the services of an {@code RpcApi}.
 *
 * @param name the qualified name of the annotated type or package
 */
public record Api(String name, String title, String version, Doc doc, List<Service> services) {
  /** The version of a service that no {@code RpcApi} gives one. */
  private static final String UNVERSIONED = "0.0.0";

  public static Api of(Service service) {
    return new Api(
        service.type().canonicalName(),
        service.type().simpleName(),
        UNVERSIONED,
        service.doc(),
        List.of(service));
  }

  /** The resource folder of its document. */
  public String folder() {
    return "META-INF/openrpc/" + name;
  }
}
