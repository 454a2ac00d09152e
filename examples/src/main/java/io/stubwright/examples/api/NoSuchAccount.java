package io.stubwright.examples.api;

import io.stubwright.RpcError;

/** No account has that id. */
@RpcError(code = 6002, message = "No such account")
public final class NoSuchAccount extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
