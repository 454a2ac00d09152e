package io.stubwright.internal.server;

import io.stubwright.RpcException;
import io.stubwright.internal.util.Coalescer;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.wire.Refusal;
import java.time.Duration;

/** Logs notifications that were refused. No reply tells their sender, so this is the only trace. */
final class DroppedNotifications {
  private static volatile String last = "";
  private static final Coalescer WARNINGS =
      new Coalescer(
          Duration.ofMinutes(1),
          count -> Log.warn(last + " (" + count + " since the last warning)"));

  private DroppedNotifications() {}

  /** A lack of room is the operator's concern. Any other refusal is the sender's own doing. */
  static void log(String method, Refusal refusal) {
    String line = refusal.describeForNotification(method);
    Log.debug(line);
    if (refusal.code() == RpcException.OVERLOADED
        || refusal.code() == RpcException.DEADLINE_PASSED) {
      last = line;
      WARNINGS.add(1);
    }
  }
}
