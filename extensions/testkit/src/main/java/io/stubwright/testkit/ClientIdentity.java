package io.stubwright.testkit;

import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import org.jspecify.annotations.Nullable;

/**
 * The headers, principal and dialect of a test client. It is not a record, because two clients with
 * equal headers must still have a session each.
 */
final class ClientIdentity {
  final RpcHeaders headers;
  final @Nullable RpcPrincipal principal;

  /** Null if none was chosen. */
  final @Nullable RpcDialect dialect;

  ClientIdentity(
      RpcHeaders headers, @Nullable RpcPrincipal principal, @Nullable RpcDialect dialect) {
    this.headers = headers;
    this.principal = principal;
    this.dialect = dialect;
  }
}
