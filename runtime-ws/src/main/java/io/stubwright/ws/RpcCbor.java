package io.stubwright.ws;

import io.stubwright.RpcMessageFormat;
import io.stubwright.ws.internal.protocol.CborFormat;
import io.stubwright.ws.internal.protocol.CborTranscoder;

/**
 * CBOR (RFC 8949) in place of JSON text, through the same generated code. It needs {@code
 * tools.jackson.dataformat:jackson-dataformat-cbor}, which is an optional dependency.
 */
public final class RpcCbor {
  private RpcCbor() {}

  /**
   * The format, whose subprotocol is {@code jsonrpc.cbor}. Give it to the builders of both server
   * and client. It is thread-safe and never blocks.
   *
   * @throws IllegalStateException if Jackson's CBOR module is missing
   */
  public static RpcMessageFormat format() {
    try {
      CborTranscoder.load();
      return CborFormat.INSTANCE;
    } catch (LinkageError missing) {
      throw new IllegalStateException(
          "CBOR needs tools.jackson.dataformat:jackson-dataformat-cbor among the dependencies and,"
              + " in a named module, \"requires tools.jackson.dataformat.cbor\"",
          missing);
    }
  }
}
