package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.internal.access.Access;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Names;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes every kind of message. A value that fails half way throws, and leaves no bytes. */
public final class MessageWriter {
  private static final Names WORDS =
      Names.of("id", "result", "method", "params", "error", "jsonrpc", "2.0");
  private static final int ID = 0;
  private static final int RESULT = 1;
  private static final int METHOD = 2;
  private static final int PARAMS = 3;
  private static final int ERROR = 4;
  private static final int JSONRPC = 5;
  private static final int VERSION = 6;

  /** Our own envelopes may nest however low the limit on values is set. */
  private static final int LEAST_NESTING = 8;

  private final int maxNesting;
  private final RpcDialect dialect;
  private final boolean version1;
  private final byte[] envelopeMembers;

  public MessageWriter(int maxNesting) {
    this(maxNesting, RpcDialect.STUBWRIGHT);
  }

  public MessageWriter(int maxNesting, RpcDialect dialect) {
    this(maxNesting, dialect, dialect.speaksVersion1());
  }

  private MessageWriter(int maxNesting, RpcDialect dialect, boolean version1) {
    this.maxNesting = Math.max(maxNesting, LEAST_NESTING);
    this.dialect = dialect;
    this.version1 = version1;
    this.envelopeMembers = Access.get().encodedMembers(dialect);
  }

  /** A writer in the version of this request. */
  public MessageWriter answering(Envelope request) {
    return version1 && request.isVersion2 ? new MessageWriter(maxNesting, dialect, false) : this;
  }

  /** A writer for one value of this dialect, such as the items of a stream. */
  public JsonWriter openValue() {
    return open(maxNesting - 1);
  }

  public byte[] result(Id id, Codec<?> codec, @Nullable Object value) {
    if (dialect.voidAsEmptyObject() && codec.equals(MethodSpec.VOID)) {
      return result(id, Slice.EMPTY_OBJECT);
    }
    try (JsonWriter out = beginResponse(id)) {
      out.name(WORDS, RESULT);
      out.startPaths(true);
      write(out, codec, value);
      return endResult(out);
    }
  }

  public byte[] result(Id id, Slice value) {
    try (JsonWriter out = beginResponse(id)) {
      out.name(WORDS, RESULT);
      value.writeTo(out);
      return endResult(out);
    }
  }

  public byte[] error(Id id, RpcException error) {
    return error(
        id,
        error.code(),
        error.getMessage() == null ? "Error" : error.getMessage(),
        out -> {
          if (!error.data().isMissingNode()) {
            out.name("data");
            out.startPaths(true);
            JsonNodeCodec.INSTANCE.write(out, error.data());
          }
        });
  }

  /**
   * Writes an error response.
   *
   * @param dataMember writes the name {@code data} and its value, or nothing
   */
  public byte[] error(Id id, int code, String message, Consumer<JsonWriter> dataMember) {
    try (JsonWriter out = beginResponse(id)) {
      if (version1) {
        out.name(WORDS, RESULT);
        out.writeNull();
      }
      out.name(WORDS, ERROR);
      out.beginObject();
      out.name("code");
      out.writeLong(code);
      out.name("message");
      out.writeString(message);
      dataMember.accept(out);
      out.endObject();
      return end(out);
    }
  }

  /** Writes a value alone, such as parameters that are sent later, or more than once. */
  public byte[] value(Consumer<JsonWriter> value) {
    try (JsonWriter out = openValue()) {
      value.accept(out);
      return out.toByteArray();
    }
  }

  /**
   * Writes a request, or with no id a notification.
   *
   * @param extras writes further members of the envelope
   */
  public byte[] request(
      @Nullable Id id,
      String method,
      byte @Nullable [] params,
      @Nullable Consumer<JsonWriter> extras) {
    try (JsonWriter out = beginRequest(id, method)) {
      if (params != null) {
        out.name(WORDS, PARAMS);
        out.writeRaw(params, 0, params.length);
      } else if (dialect.sendsEmptyParams()) {
        out.name(WORDS, PARAMS);
        Slice.EMPTY_ARRAY.writeTo(out);
      }
      if (extras != null) {
        extras.accept(out);
      }
      return end(out);
    }
  }

  public byte[] progress(Id token, Codec<?> codec, @Nullable Object item) {
    try (JsonWriter out = beginControl(Control.PROGRESS, "token", token)) {
      out.name("value");
      out.startPaths(true);
      write(out, codec, item);
      return endControl(out);
    }
  }

  /** A {@link PartialResults partial result} of one item. */
  public byte[] partialResult(Id token, Codec<?> codec, @Nullable Object item) {
    try (JsonWriter out = beginControl(Control.PROGRESS, "token", token)) {
      out.name("value");
      out.beginArray();
      out.startPaths(true);
      write(out, codec, item);
      out.endArray();
      return endControl(out);
    }
  }

  public byte[] cancel(Id id) {
    String method = Control.cancelMethod(dialect);
    try (JsonWriter out =
        beginControl(method, method.equals(Control.CANCEL) ? "id" : "requestId", id)) {
      return endControl(out);
    }
  }

  public byte[] credit(Id id, long items) {
    try (JsonWriter out = beginControl(Control.CREDIT, "id", id)) {
      out.name("n");
      out.writeLong(items);
      return endControl(out);
    }
  }

  /** Writes what a method returned. The codec itself refuses a null or a foreign type. */
  @SuppressWarnings({"unchecked", "NullAway"})
  public static void write(JsonWriter out, Codec<?> codec, @Nullable Object value) {
    ((Codec<Object>) codec).write(out, value);
  }

  /** For generated code of SPI level 1, which writes every member. */
  public static IllegalStateException cannotOmitNullMembers(String code) {
    return new IllegalStateException(
        code
            + " was generated by an older stubwright-processor, whose code cannot leave out null"
            + " members as this dialect does. Compile it again, or use the dialect's"
            + " toBuilder().omitsNullMembers(false).");
  }

  /** Joins at least one message into a batch. */
  public static byte[] batch(List<byte[]> messages) {
    int size = 1;
    for (byte[] message : messages) {
      size = Math.addExact(size, message.length + 1);
    }
    byte[] batch = new byte[size];
    int at = 0;
    for (byte[] message : messages) {
      batch[at++] = ',';
      System.arraycopy(message, 0, batch, at, message.length);
      at += message.length;
    }
    batch[0] = '[';
    batch[at] = ']';
    return batch;
  }

  private JsonWriter open(int maxDepth) {
    return JsonWriter.open(maxDepth, dialect.omitsNullMembers(), dialect.nullMeansDefault());
  }

  private JsonWriter begin() {
    JsonWriter out = open(maxNesting);
    out.beginObject();
    if (!version1) {
      out.name(WORDS, JSONRPC);
      out.writeOneOf(WORDS, VERSION);
    }
    return out;
  }

  private JsonWriter beginResponse(Id id) {
    JsonWriter out = begin();
    out.name(WORDS, ID);
    id.writeTo(out);
    return out;
  }

  private JsonWriter beginRequest(@Nullable Id id, String method) {
    JsonWriter out = id != null ? beginResponse(id) : version1 ? beginResponse(Id.NULL) : begin();
    if (envelopeMembers.length > 0) {
      out.writeRaw(envelopeMembers, 0, envelopeMembers.length);
    }
    out.name(WORDS, METHOD);
    out.writeString(method);
    return out;
  }

  private JsonWriter beginControl(String method, String idName, Id id) {
    JsonWriter out = beginRequest(null, method);
    out.name(WORDS, PARAMS);
    out.beginObject();
    out.name(idName);
    id.writeTo(out);
    return out;
  }

  private byte[] endResult(JsonWriter out) {
    if (version1) {
      out.name(WORDS, ERROR);
      out.writeNull();
    }
    return end(out);
  }

  private static byte[] endControl(JsonWriter out) {
    out.endObject();
    return end(out);
  }

  private static byte[] end(JsonWriter out) {
    out.endObject();
    return out.toByteArray();
  }
}
