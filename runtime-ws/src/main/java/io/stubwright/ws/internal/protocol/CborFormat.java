package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import java.io.ByteArrayOutputStream;
import java.util.Optional;

/** CBOR as a message format. It names no class of the optional module, so it can always load. */
public final class CborFormat implements RpcMessageFormat {
  public static final CborFormat INSTANCE = new CborFormat(Integer.MAX_VALUE - 16);

  /** Plain CBOR grows at most this much as JSON. Only references to earlier strings grow more. */
  private static final int LARGEST_GROWTH = 8;

  private final int maxMessageSize;

  private CborFormat(int maxMessageSize) {
    this.maxMessageSize = maxMessageSize;
  }

  /** If the format is CBOR, one that stops decoding as soon as a message passes the limit. */
  public static RpcMessageFormat bounded(RpcMessageFormat format, RpcLimits limits) {
    return format instanceof CborFormat cbor
        ? new CborFormat(Math.min(cbor.maxMessageSize, limits.maxMessageSize()))
        : format;
  }

  @Override
  public byte[] encode(byte[] json) {
    ByteArrayOutputStream cbor = new ByteArrayOutputStream(json.length);
    CborTranscoder.toCbor(json, cbor);
    return cbor.toByteArray();
  }

  @Override
  public byte[] decode(byte[] wire) {
    Capped json =
        new Capped((int) Math.min(maxMessageSize, 64L + LARGEST_GROWTH * (long) wire.length));
    try {
      CborTranscoder.toJson(wire, json);
    } catch (RuntimeException failure) {
      // Output that passed the limit is returned, so that the channel refuses it as too large.
      if (json.size() <= maxMessageSize) {
        throw failure;
      }
    }
    return json.toByteArray();
  }

  @Override
  public boolean isBinary() {
    return true;
  }

  @Override
  public Optional<String> subprotocol() {
    return Optional.of("jsonrpc.cbor");
  }

  /** Takes one byte more than its limit, and then throws. */
  private static final class Capped extends ByteArrayOutputStream {
    private final int limit;

    Capped(int limit) {
      this.limit = limit;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, Math.min(length, limit + 1 - count));
      if (count > limit) {
        throw new IllegalArgumentException("The message grows past " + limit + " bytes");
      }
    }
  }
}
