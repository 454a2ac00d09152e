package io.stubwright.processor.model;

/** The rules by which a service's classes become JSON, as {@code RpcService.models} names them. */
public enum Mode {
  STRICT,
  JACKSON_2,
  JACKSON_3;

  public boolean isJackson() {
    return this != STRICT;
  }
}
