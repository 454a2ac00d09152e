package io.stubwright.internal.hub;

import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.wire.Control;
import io.stubwright.spi.JsonWriter;
import java.nio.charset.StandardCharsets;
import java.util.IdentityHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One notification on its way to many sessions of one dialect. Thread-safe. */
public final class Publication {
  private final byte[] message;
  private final IdentityHashMap<RpcMessageFormat, byte[]> byFormat = new IdentityHashMap<>(2);
  private boolean isTopicGap;

  Publication(byte[] message) {
    this.message = message;
  }

  /** Tells a session that messages from other nodes may have been lost. */
  static Publication topicGap() {
    String notice = "{\"jsonrpc\":\"2.0\",\"method\":\"" + Control.TOPIC_GAP + "\"}";
    Publication gap = new Publication(notice.getBytes(StandardCharsets.UTF_8));
    gap.isTopicGap = true;
    return gap;
  }

  public boolean isTopicGap() {
    return isTopicGap;
  }

  /** The message in this format, encoded once however many sessions use it; null if that fails. */
  public synchronized byte @Nullable [] encoded(
      RpcMessageFormat format, Function<byte[], byte @Nullable []> encode) {
    return byFormat.computeIfAbsent(format, unused -> encode.apply(message));
  }

  int size() {
    return message.length;
  }

  void writeTo(JsonWriter out) {
    out.writeRaw(message, 0, message.length);
  }
}
