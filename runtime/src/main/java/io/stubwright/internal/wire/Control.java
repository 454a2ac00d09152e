package io.stubwright.internal.wire;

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
  public static final String CANCEL = "$/cancelRequest";
  public static final String CREDIT = "$/credit";
  public static final String PROGRESS = "$/progress";

  /** A notification with no parameters: the sender's hub has lost publications. */
  public static final String TOPIC_GAP = "$/topicGap";

  private static final Names MEMBERS = Names.of("id", "token", "n", "value");

  public static boolean isControl(Envelope envelope) {
    return envelope.notifies(PROGRESS)
        || envelope.notifies(CREDIT)
        || envelope.notifies(CANCEL)
        || envelope.notifies(TOPIC_GAP);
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
    for (int member; (member = in.nextMember(MEMBERS)) != JsonReader.END; ) {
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
