package io.stubwright.testkit;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import org.jspecify.annotations.Nullable;

/** Who a test client is. Not a record: two that look alike still have a session each. */
final class Visitor {
  final RpcHeaders headers;
  final @Nullable RpcPrincipal principal;

  Visitor(RpcHeaders headers, @Nullable RpcPrincipal principal) {
    this.headers = headers;
    this.principal = principal;
  }
}
