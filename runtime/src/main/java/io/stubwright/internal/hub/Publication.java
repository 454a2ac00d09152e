package io.stubwright.internal.hub;

import io.stubwright.RpcMessageFormat;
import io.stubwright.Rule;
import io.stubwright.internal.wire.Control;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One notification on its way to many sessions, and its form between nodes. Thread-safe. */
public final class Publication {
  /** Well above what a message and a rule nest to, and well within a thread's stack. */
  private static final int MAX_NESTING = 1000;

  final Audience audience;
  private boolean isTopicGap;
  private final byte[] message;
  private final IdentityHashMap<RpcMessageFormat, byte[]> byFormat = new IdentityHashMap<>(2);

  Publication(Audience audience, byte[] message) {
    this.audience = audience;
    this.message = message;
  }

  /** Tells a session that messages from other nodes may have been lost. */
  static Publication topicGap() {
    String notice = "{\"jsonrpc\":\"2.0\",\"method\":\"" + Control.TOPIC_GAP + "\"}";
    Publication gap =
        new Publication(new Audience(null, null, null), notice.getBytes(StandardCharsets.UTF_8));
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

  byte[] write() {
    try (JsonWriter out = JsonWriter.open(MAX_NESTING)) {
      out.beginObject();
      if (audience.topic() != null) {
        out.name("topic");
        out.writeString(audience.topic());
      }
      if (audience.session() != null) {
        out.name("session");
        out.writeString(audience.session());
      }
      Rule rule = audience.rule();
      if (rule != null) {
        out.name("rule");
        RuleCodec.write(out, rule);
      }
      out.name("message");
      out.writeRaw(message, 0, message.length);
      out.endObject();
      return out.toByteArray();
    }
  }

  /** Throws on a member that it does not know, which might have narrowed the audience. */
  static Publication read(byte[] bytes) {
    String topic = null;
    String session = null;
    Rule rule = null;
    int[] message = null;
    JsonReader in = JsonReader.open(bytes, 0, bytes.length, MAX_NESTING);
    for (String name = in.beginObject() ? in.nextName() : null;
        name != null;
        name = in.nextName()) {
      switch (name) {
        case "topic" -> topic = in.readString();
        case "session" -> session = in.readString();
        case "rule" -> rule = RuleCodec.read(in);
        case "message" -> message = in.skipToRange();
        default -> throw new IllegalArgumentException("It has an unknown member");
      }
    }
    if (message == null || in.faultCount() > 0) {
      throw new IllegalArgumentException("It is no publication");
    }
    return new Publication(
        new Audience(topic, session, rule), Arrays.copyOfRange(bytes, message[0], message[1]));
  }
}
