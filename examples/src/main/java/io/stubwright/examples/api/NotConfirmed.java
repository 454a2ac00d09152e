package io.stubwright.examples.api;

import io.stubwright.RpcError;

/** The customer said no, or could not be asked. */
@RpcError(code = 6003, message = "Not confirmed")
public final class NotConfirmed extends Exception {
  private static final long serialVersionUID = 1L;

  public NotConfirmed(String message) {
    super(message);
  }
}
