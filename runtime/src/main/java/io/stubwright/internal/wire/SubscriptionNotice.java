package io.stubwright.internal.wire;

import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.Names;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A notification that carries an item of a subscription, or its end.
 *
 * @param item null at the end
 * @param error why it has ended; null for an item, and if the producer has no more
 */
public record SubscriptionNotice(
    String method, Id subscription, @Nullable Slice item, @Nullable Slice error) {
  /** Has a name of its own, since other clients take every other notice for an item. */
  public static final String END = "$/subscriptionEnd";

  private static final Names MEMBERS = Names.of("subscription", "result", "error");
  private static final int SUBSCRIPTION = 0;
  private static final int RESULT = 1;
  private static final int ERROR = 2;

  /** Null if the parameters name no subscription. */
  public static @Nullable SubscriptionNotice read(String method, Slice params) {
    JsonReader in = params.open();
    if (!in.beginObject()) {
      return null;
    }
    Id id = null;
    Slice item = Slice.NULL;
    Slice error = null;
    for (int member; (member = in.nextMember(MEMBERS)) != JsonReader.END; ) {
      switch (member) {
        case SUBSCRIPTION -> id = readId(in);
        case RESULT -> item = params.part(in);
        case ERROR -> error = in.isNull() ? null : params.part(in);
        default -> in.skip();
      }
    }
    boolean ends = error != null || method.equals(END);
    return id == null ? null : new SubscriptionNotice(method, id, ends ? null : item, error);
  }

  /** Reads a subscription's id; null, with the value skipped, if it is no string or number. */
  public static @Nullable Id readId(JsonReader in) {
    Id id = Id.read(in);
    return id == null || id.isNull() ? null : id;
  }

  public static byte[] item(
      MessageWriter writer, String method, String id, Codec<?> codec, @Nullable Object item) {
    return write(
        writer,
        method,
        id,
        out -> {
          out.name(MEMBERS, RESULT);
          out.startPaths(true);
          MessageWriter.write(out, codec, item);
        });
  }

  public static byte[] end(MessageWriter writer, String id, @Nullable Slice error) {
    return write(
        writer,
        END,
        id,
        out -> {
          if (error != null) {
            out.name(MEMBERS, ERROR);
            error.writeTo(out);
          }
        });
  }

  private static byte[] write(
      MessageWriter writer, String method, String id, Consumer<JsonWriter> rest) {
    byte[] params =
        writer.value(
            out -> {
              out.beginObject();
              out.name(MEMBERS, SUBSCRIPTION);
              out.writeString(id);
              rest.accept(out);
              out.endObject();
            });
    return writer.request(null, method, params, null);
  }

  /** About how much memory it keeps alive. */
  public int footprint() {
    return (item != null ? item : error != null ? error : Slice.NULL).footprint()
        + 2 * subscription.toString().length();
  }
}
