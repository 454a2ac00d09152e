package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import io.stubwright.spi.JsonWriter;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * LSP's way to stream. A request names a token among its parameters, each {@code $/progress} with
 * that token holds an array of items, and the result holds those that are left.
 */
public final class PartialResults {
  private static final String TOKEN = "partialResultToken";

  /** Tells our tokens from those of other progress, which the application may want. */
  private static final String PREFIX = "stubwright-";

  private static final Set<String> WORK_DONE = Set.of("begin", "report", "end");

  private PartialResults() {}

  public static boolean areUsedBy(RpcDialect dialect) {
    return dialect.streams() == RpcDialect.Streams.ARRAY_OR_PARTIAL_RESULTS;
  }

  /**
   * The parameters with the token of this call in place of any other. An array has no room for it.
   */
  public static byte[] withToken(byte @Nullable [] params, Id id) {
    Slice given = params == null ? Slice.EMPTY_OBJECT : Slice.of(params);
    if (params != null && given.kind() != Kind.OBJECT) {
      return params;
    }
    JsonReader in = given.open();
    try (JsonWriter out = JsonWriter.open(1)) {
      out.beginObject();
      for (String name; (name = in.nextName()) != null; ) {
        Slice value = given.part(in);
        if (!name.equals(TOKEN)) {
          out.name(name);
          value.writeTo(out);
        }
      }
      out.name(TOKEN);
      out.writeString(PREFIX + id);
      out.endObject();
      return out.toByteArray();
    }
  }

  /** The token of a request; null if it has none. */
  public static @Nullable Id tokenIn(@Nullable Slice params) {
    JsonReader in = member(params, TOKEN);
    return in == null || in.isNull() ? null : Id.read(in);
  }

  /** Whether this value of a {@code $/progress} tells how far some work is, and holds no item. */
  public static boolean isWorkDone(Slice value) {
    JsonReader in = member(value, "kind");
    return in != null && in.kind() == Kind.STRING && WORK_DONE.contains(in.readString());
  }

  /** A reader at the value of this member; null if there is none. */
  private static @Nullable JsonReader member(@Nullable Slice object, String wanted) {
    if (object == null || object.kind() != Kind.OBJECT) {
      return null;
    }
    JsonReader in = object.open();
    for (String name; (name = in.nextName()) != null; in.skip()) {
      if (name.equals(wanted)) {
        return in;
      }
    }
    return null;
  }

  /** The id of the call that {@link #withToken} gave this token; -1 if it is somebody else's. */
  public static long callOf(Id token) {
    String text = token.toString();
    try {
      return text.startsWith(PREFIX) ? Long.parseLong(text.substring(PREFIX.length())) : -1;
    } catch (NumberFormatException notOurs) {
      return -1;
    }
  }

  /**
   * Gives out the items of one partial result. They are copies, or each would count as the whole
   * message while it waits. A value that is no array is left for the item's codec to judge.
   */
  public static void forEachItem(Slice value, Consumer<Slice> action) {
    JsonReader in = value.open();
    if (in.kind() == Kind.ARRAY) {
      while (in.nextElement()) {
        action.accept(value.part(in).copy());
      }
    } else if (!in.isNull()) {
      action.accept(value);
    }
  }
}
