package io.stubwright;

import io.stubwright.spi.Caller;

/** Calls that travel in one message. */
public interface RpcBatch {
  /** For generated clients. */
  Caller caller();
}
