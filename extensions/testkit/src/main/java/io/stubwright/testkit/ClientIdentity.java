package io.stubwright.testkit;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import org.jspecify.annotations.Nullable;

/**
 * The headers and principal of a test client. It is not a record, because two clients with equal
 * headers must still have a session each.
 */
final class ClientIdentity {
  final RpcHeaders headers;
  final @Nullable RpcPrincipal principal;

  ClientIdentity(RpcHeaders headers, @Nullable RpcPrincipal principal) {
    this.headers = headers;
    this.principal = principal;
  }
}
