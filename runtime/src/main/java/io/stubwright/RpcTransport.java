package io.stubwright;

import io.stubwright.spi.Caller;

/** Carries the calls of a generated client. Thread-safe. */
public interface RpcTransport {
  /** Starts an empty batch. */
  RpcBatch batch();

  /** For generated clients. */
  Caller caller();
}
