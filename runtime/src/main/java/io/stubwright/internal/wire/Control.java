package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.Names;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a cancel, credit or progress notification.
 *
 * @param id the call that it concerns
 * @param items how many more items a credit grants
 * @param value the item of a progress
 */
public record Control(Id id, long items, Slice value) {
  static final String CANCEL = "$/cancelRequest";
  public static final String CREDIT = "$/credit";
  public static final String PROGRESS = "$/progress";

  /** A notification with no parameters: the sender's hub has lost publications. */
  public static final String TOPIC_GAP = "$/topicGap";

  /** The Model Context Protocol's cancel. */
  static final String CANCELLED = "notifications/cancelled";

  private static final Names MEMBERS = Names.of("id", "token", "n", "value");
  private static final Names CANCELLED_MEMBERS = Names.of("requestId");

  /** Whether the engine takes every notification of this name, so that no method can have it. */
  public static boolean isKept(RpcDialect dialect, String method) {
    return switch (method) {
      case PROGRESS -> dialect.streams() == RpcDialect.Streams.PROGRESS || sendsWindow(dialect);
      case CREDIT -> obeysWindow(dialect);
      case TOPIC_GAP -> true;
      default -> method.equals(cancelMethod(dialect));
    };
  }

  /** Whether it is for the engine, and not for a method. */
  public static boolean isControl(RpcDialect dialect, Envelope envelope) {
    return envelope.isNotification()
        && envelope.method != null
        && (isKept(dialect, envelope.method) || isOurPartialResult(dialect, envelope));
  }

  private static boolean isOurPartialResult(RpcDialect dialect, Envelope envelope) {
    Control progress =
        PartialResults.areUsedBy(dialect) && envelope.notifies(PROGRESS) ? read(envelope) : null;
    return progress != null && PartialResults.callOf(progress.id()) >= 0;
  }

  /** The cancel that is obeyed, also where none is sent. */
  public static String cancelMethod(RpcDialect dialect) {
    return dialect.cancel() == RpcDialect.Cancel.CANCELLED_NOTIFICATION ? CANCELLED : CANCEL;
  }

  /** Whether a server streams within a request's {@code window}. */
  static boolean obeysWindow(RpcDialect dialect) {
    return dialect.streams() == RpcDialect.Streams.PROGRESS
        || dialect.streams() == RpcDialect.Streams.ARRAY_OR_WINDOW;
  }

  /** Whether a client on a connection asks for flow control. */
  public static boolean sendsWindow(RpcDialect dialect) {
    return dialect.sendsExtensions() && obeysWindow(dialect);
  }

  /** Null if it names no call; as a notification it gets no error either. */
  public static @Nullable Control read(Envelope envelope) {
    Slice params = envelope.params;
    if (params == null) {
      return null;
    }
    JsonReader in = params.open();
    if (!in.beginObject()) {
      return null;
    }
    Id id = null;
    long items = 0;
    Slice value = Slice.NULL;
    Names members = envelope.notifies(CANCELLED) ? CANCELLED_MEMBERS : MEMBERS;
    for (int member; (member = in.nextMember(members)) != JsonReader.END; ) {
      switch (member) {
        case 0, 1 -> id = Id.read(in);
        case 2 -> items = in.readLong(0, Long.MAX_VALUE);
        case 3 -> value = params.part(in);
        default -> in.skip();
      }
    }
    return id == null ? null : new Control(id, items, value);
  }
}
