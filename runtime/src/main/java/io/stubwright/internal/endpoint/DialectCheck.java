package io.stubwright.internal.endpoint;

import io.stubwright.RpcDialect;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.MethodSpec;
import java.util.List;

/** Refuses services that cannot follow a dialect, before any call is served. */
public final class DialectCheck {
  private DialectCheck() {}

  /**
   * Throws {@link IllegalStateException} if a service has a name that the dialect keeps. This waits
   * until the dialect is certain, since a client may give its endpoint another.
   */
  public static void checkNames(List<Dispatcher> services, RpcDialect dialect) {
    for (Dispatcher service : services) {
      for (MethodSpec<?> method : service.methods()) {
        if (Control.isKept(dialect, method.name())) {
          throw new IllegalStateException(
              service.serviceName()
                  + " has the method "
                  + method.name()
                  + ", a name that this dialect keeps for itself. Rename the method, or choose the"
                  + " dialect of your peer with dialect(...), such as RpcDialect.LSP for $/progress.");
        }
      }
    }
  }

  /** Throws {@link IllegalStateException} with the cause and the fix. */
  public static void check(List<Dispatcher> services, RpcDialect dialect) {
    for (Dispatcher service : services) {
      if (dialect.omitsNullMembers()
          && service.methods().stream().anyMatch(method -> method.params() == null)) {
        throw MessageWriter.cannotOmitNullMembers(service.serviceName());
      }
    }
  }
}
