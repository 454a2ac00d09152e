package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.RpcLimits;
import io.stubwright.internal.json.MalformedJson;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import io.stubwright.spi.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the envelopes of a message to its last byte, so that nothing runs from half of one. */
public final class MessageReader {
  /** Decodes parameters or a result in passing, which saves a second pass over them. */
  public interface Decoder {
    /** Reads the string at {@code in} as the envelope's method; a known one with no copy made. */
    default void readMethod(JsonReader in, Envelope into) {
      into.method = in.readString();
    }

    /** Reads the value at {@code in} into the envelope, or returns false and leaves it unread. */
    default boolean decode(JsonReader in, Envelope into) {
      return false;
    }

    /** As {@link #decode}, for a result. */
    default boolean decodeResult(JsonReader in, Envelope into) {
      return false;
    }

    /** All that it has decoded is thrown away. */
    default void discard() {}
  }

  private static final String[] MEMBER_NAMES = {
    "jsonrpc", "id", "method", "params", "result", "error", "window", "traceparent", "tracestate"
  };
  private static final Names MEMBERS = Names.of(MEMBER_NAMES);
  private static final Names VERSIONS = Names.of("2.0", "1.0");
  private static final int JSONRPC = 0;
  private static final int METHOD = 2;
  private static final int PARAMS = 3;
  private static final int ID = 1;
  private static final int RESULT = 4;
  private static final int ERROR = 5;
  private static final int WINDOW = 6;
  private static final int TRACEPARENT = 7;
  private static final int TRACESTATE = 8;
  private static final String WRONG_VERSION = "jsonrpc must be \"2.0\"";

  private final int maxSize;
  private final int maxNesting;
  private final int maxBatch;
  private final boolean takesVersion1;
  private final boolean takesWindow;

  public MessageReader(int maxSize, int maxNesting, int maxBatch) {
    this(maxSize, maxNesting, maxBatch, RpcDialect.STUBWRIGHT);
  }

  public MessageReader(int maxSize, int maxNesting, int maxBatch, RpcDialect dialect) {
    this.maxSize = maxSize;
    this.maxNesting = maxNesting;
    this.maxBatch = maxBatch;
    takesVersion1 = dialect.speaksVersion1();
    takesWindow = Control.obeysWindow(dialect);
  }

  public MessageReader(RpcLimits limits, RpcDialect dialect) {
    this(limits.maxMessageSize(), limits.maxNesting(), limits.maxBatch(), dialect);
  }

  /** Whether the protocol, or our extension of it, gives an envelope a member of this name. */
  public static boolean isMember(String name) {
    return List.of(MEMBER_NAMES).contains(name);
  }

  /** Never throws: bad input comes back as envelopes that have a problem. */
  public Message read(byte[] bytes, @Nullable Decoder decoder) {
    if (bytes.length > maxSize) {
      return Message.refused(
          Envelope.INVALID_REQUEST, "the message is larger than " + maxSize + " bytes");
    }
    byte[] json;
    try {
      json = Encodings.toUtf8(bytes);
    } catch (IllegalArgumentException wrongEncoding) {
      return Message.refused(Envelope.PARSE_ERROR, String.valueOf(wrongEncoding.getMessage()));
    }
    if (decoder != null) {
      try {
        return parse(json, decoder);
      } catch (Throwable either) {
        // The text or a user's codec is at fault. A pass with no codecs tells which, and a codec
        // then fails again inside its own call.
        decoder.discard();
      }
    }
    try {
      return parse(json, null);
    } catch (MalformedJson malformed) {
      return Message.refused(
          malformed.isOverLimit() ? Envelope.INVALID_REQUEST : Envelope.PARSE_ERROR,
          String.valueOf(malformed.getMessage()));
    }
  }

  private Message parse(byte[] json, @Nullable Decoder decoder) {
    JsonReader in = JsonReader.open(json, 0, json.length, maxNesting);
    Message message =
        in.kind() == Kind.ARRAY
            ? readBatch(json, in, decoder)
            : new Message(List.of(readEnvelope(json, in, decoder)), false);
    in.expectEnd();
    return message;
  }

  private Message readBatch(byte[] json, JsonReader in, @Nullable Decoder decoder) {
    List<Envelope> envelopes = new ArrayList<>();
    int count = 0;
    for (; in.nextElement(); count++) {
      if (count < maxBatch) {
        Envelope envelope = readEnvelope(json, in, decoder);
        envelope.position = count;
        envelopes.add(envelope);
      } else {
        in.skip();
      }
    }
    if (count == 0) {
      return Message.refused(Envelope.INVALID_REQUEST, "the batch is empty");
    }
    return count <= maxBatch
        ? new Message(envelopes, true)
        : Message.refused(
            Envelope.INVALID_REQUEST,
            maxBatch == 0
                ? "this protocol has no batches"
                : "the batch has " + count + " items; the limit is " + maxBatch);
  }

  private Envelope readEnvelope(byte[] json, JsonReader in, @Nullable Decoder decoder) {
    if (in.kind() != Kind.OBJECT) {
      in.skip();
      return Envelope.refused(Envelope.INVALID_REQUEST, "a message must be an object");
    }
    Envelope envelope = new Envelope();
    int seen = 0;
    for (int member; (member = in.nextMember(MEMBERS)) != JsonReader.END; ) {
      if (member == JsonReader.UNKNOWN || (member == WINDOW && !takesWindow)) {
        in.skip();
      } else if ((seen & 1 << member) != 0) {
        in.skip();
        envelope.ambiguous = true;
        envelope.problem = "the member " + MEMBER_NAMES[member] + " is given twice";
        envelope.id = member == ID ? Id.NULL : envelope.id;
      } else {
        seen |= 1 << member;
        readMember(member, json, in, envelope, decoder);
      }
    }
    envelope.hasVersion = (seen & 1 << JSONRPC) != 0;
    envelope.hasRequestMember = (seen & (1 << METHOD | 1 << PARAMS)) != 0;
    if (takesVersion1 && !envelope.isVersion2) {
      takeAsVersion1(envelope);
    } else if (!envelope.hasVersion) {
      envelope.refuse(WRONG_VERSION);
    }
    if (envelope.method == null) {
      envelope.refuse("method must be a string");
    }
    return envelope;
  }

  /** There every message has an id and none names its version. A notification's id is null. */
  private static void takeAsVersion1(Envelope envelope) {
    envelope.hasVersion |= envelope.id != null && envelope.hasRequestMember;
    if (envelope.method != null && envelope.problem == null && Id.NULL.equals(envelope.id)) {
      envelope.id = null;
    }
  }

  private void readMember(
      int member, byte[] json, JsonReader in, Envelope into, @Nullable Decoder decoder) {
    switch (member) {
      case JSONRPC -> {
        int version = in.readOneOf(VERSIONS, JsonReader.UNKNOWN);
        into.isVersion2 = version == 0;
        if (version == JsonReader.UNKNOWN || !(into.isVersion2 || takesVersion1)) {
          into.refuse(WRONG_VERSION);
        }
      }
      case METHOD -> {
        if (decoder != null && in.kind() == Kind.STRING) {
          decoder.readMethod(in, into);
        } else {
          into.method = stringOrSkip(in);
        }
      }
      case PARAMS -> readParams(json, in, into, decoder);
      case ID -> {
        into.id = Id.read(in);
        if (into.id == null) {
          into.refuse("id must be a string, a number or null");
        }
      }
      case RESULT -> {
        into.hasResponseMember = true;
        if (decoder == null || !decoder.decodeResult(in, into)) {
          into.result = Slice.skip(json, in);
        }
      }
      default -> readRareMember(member, json, in, into);
    }
  }

  private static void readRareMember(int member, byte[] json, JsonReader in, Envelope into) {
    switch (member) {
      case ERROR -> {
        into.hasResponseMember = true;
        into.error = in.isNull() ? null : Slice.skip(json, in);
      }
      case WINDOW -> {
        int faults = in.faultCount();
        into.ownExtras().window = in.isNull() ? -1 : in.readLong(0, Long.MAX_VALUE);
        if (in.faultCount() != faults) {
          into.refuse("window must be an integer that is not negative");
        }
      }
      case TRACEPARENT -> into.ownExtras().traceparent = stringOrSkip(in);
      case TRACESTATE -> into.ownExtras().tracestate = stringOrSkip(in);
      default -> throw new AssertionError(member);
    }
  }

  private static void readParams(
      byte[] json, JsonReader in, Envelope into, @Nullable Decoder decoder) {
    Kind kind = in.kind();
    if (kind == Kind.OBJECT || kind == Kind.ARRAY) {
      if (decoder == null || !decoder.decode(in, into)) {
        into.params = Slice.skip(json, in);
      }
    } else if (kind != Kind.NULL) {
      into.refuse("params must be an object or an array");
    }
  }

  private static @Nullable String stringOrSkip(JsonReader in) {
    if (in.kind() == Kind.STRING) {
      return in.readString();
    }
    in.skip();
    return null;
  }
}
