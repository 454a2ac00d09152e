package io.stubwright.internal.hub;

import io.stubwright.RpcDialect;
import io.stubwright.Rule;
import io.stubwright.internal.access.Access;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A notification with its audience, written once for each dialect that it meets, and its form
 * between nodes. For one thread.
 */
final class Broadcast {
  /** Well above what a message and a rule nest to, and well within a thread's stack. */
  private static final int MAX_NESTING = 1000;

  final Audience audience;
  private final Function<RpcDialect, byte[]> writer;
  private final Map<RpcDialect, Publication> written = new HashMap<>(2);

  Broadcast(Audience audience, Function<RpcDialect, byte[]> writer) {
    this.audience = audience;
    this.writer = writer;
  }

  /** Throws if the arguments cannot be written in this dialect. */
  Publication in(RpcDialect dialect) {
    Publication publication = written.get(dialect);
    if (publication == null) {
      publication = new Publication(writer.apply(dialect));
      written.put(dialect, publication);
    }
    return publication;
  }

  /**
   * Writes it for other nodes, which have no arguments to write again.
   *
   * @param usual serves every dialect that is not among the others
   */
  byte[] write(RpcDialect usual, Collection<RpcDialect> others) {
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
      in(usual).writeTo(out);
      if (!others.isEmpty()) {
        out.name("dialects");
        out.beginObject();
        for (RpcDialect dialect : others) {
          out.name(key(dialect));
          in(dialect).writeTo(out);
        }
        out.endObject();
      }
      out.endObject();
      return out.toByteArray();
    }
  }

  /** Throws on a member that it does not know, which might have narrowed the audience. */
  static Broadcast read(byte[] bytes) {
    String topic = null;
    String session = null;
    Rule rule = null;
    byte[] message = null;
    Map<String, byte[]> others = new HashMap<>();
    JsonReader in = JsonReader.open(bytes, 0, bytes.length, MAX_NESTING);
    for (String name = firstName(in); name != null; name = in.nextName()) {
      switch (name) {
        case "topic" -> topic = in.readString();
        case "session" -> session = in.readString();
        case "rule" -> rule = RuleCodec.read(in);
        case "message" -> message = copyValue(bytes, in);
        case "dialects" -> {
          for (String key = firstName(in); key != null; key = in.nextName()) {
            others.put(key, copyValue(bytes, in));
          }
        }
        default -> throw new IllegalArgumentException("It has an unknown member");
      }
    }
    if (message == null || in.faultCount() > 0) {
      throw new IllegalArgumentException("It is no publication");
    }
    byte[] usual = message;
    return new Broadcast(
        new Audience(topic, session, rule),
        dialect -> others.isEmpty() ? usual : others.getOrDefault(key(dialect), usual));
  }

  private static @Nullable String firstName(JsonReader in) {
    return in.beginObject() ? in.nextName() : null;
  }

  private static byte[] copyValue(byte[] bytes, JsonReader in) {
    int[] range = in.skipToRange();
    return Arrays.copyOfRange(bytes, range[0], range[1]);
  }

  private static String key(RpcDialect dialect) {
    return dialect + new String(Access.get().encodedMembers(dialect), StandardCharsets.UTF_8);
  }
}
