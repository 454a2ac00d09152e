package io.stubwright.mcp;

import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.spi.JsonWriter;
import org.jspecify.annotations.Nullable;

/** How far a tool has come, for the caller who gave this token. */
record ProgressReport(Id token, double done, double total, @Nullable String message) {
  private static final MessageWriter WRITER = new MessageWriter(1);

  byte[] toNotification() {
    return WRITER.request(null, "notifications/progress", WRITER.value(this::writeParams), null);
  }

  private void writeParams(JsonWriter out) {
    out.beginObject();
    out.name("progressToken");
    token.writeTo(out);
    writeAmount(out, "progress", done);
    if (total > 0 && Double.isFinite(total)) {
      writeAmount(out, "total", total);
    }
    if (message != null) {
      out.name("message");
      out.writeString(message);
    }
    out.endObject();
  }

  /** A count stays an integer. */
  private static void writeAmount(JsonWriter out, String name, double amount) {
    out.name(name);
    long whole = (long) amount;
    if ((double) whole == amount) {
      out.writeLong(whole);
    } else {
      out.writeDouble(amount);
    }
  }
}
