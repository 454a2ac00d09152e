package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcChannel;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.util.Timers;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Closes a connection that has reached its greatest age, without an outage. The connection goes on
 * serving new calls until it is idle or its grace is nearly up. Then a ping gives notice, so that
 * the client can hold its calls for the next connection. Other clients see an ordinary ping.
 */
public final class Retirement {
  private static final byte[] NOTICE = "closing soon".getBytes(StandardCharsets.US_ASCII);

  /** For the notice to reach the client, and for the calls that crossed it to arrive. */
  private static final Duration NOTICE_TIME = Duration.ofMillis(250);

  /** New calls are refused for this last part of the grace, since the end might cut them off. */
  private static final Duration REFUSING_TIME = Duration.ofMillis(500);

  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

  private final RpcChannel channel;
  private final Consumer<byte[]> ping;
  private final long deadline;
  private final long noticeNanos;
  private final long refusingNanos;

  private Retirement(RpcChannel channel, Duration grace, Consumer<byte[]> ping) {
    this.channel = channel;
    this.ping = ping;
    deadline = System.nanoTime() + grace.toNanos();
    noticeNanos = Math.min(NOTICE_TIME.toNanos(), grace.toNanos() / 4);
    refusingNanos = Math.min(REFUSING_TIME.toNanos(), grace.toNanos() / 4);
  }

  /** Does not block. {@code ping} sends a payload, and is called on any thread. */
  public static void begin(RpcChannel channel, Duration grace, Consumer<byte[]> ping) {
    new Retirement(channel, grace, ping).awaitQuiet();
  }

  public static boolean isNotice(ByteBuffer pingPayload) {
    return pingPayload.equals(ByteBuffer.wrap(NOTICE));
  }

  private void awaitQuiet() {
    long untilNotice = timeLeft() - refusingNanos - noticeNanos;
    if (untilNotice <= 0 || Hosts.isIdle(channel)) {
      ping.accept(NOTICE);
      var unused = Timers.after(noticeNanos, this::closeIfQuiet);
    } else if (channel.session().isOpen()) {
      var unused = Timers.after(Math.min(untilNotice, POLL_INTERVAL.toNanos()), this::awaitQuiet);
    }
  }

  private void closeIfQuiet() {
    long left = timeLeft();
    if (left <= refusingNanos + noticeNanos || Hosts.isIdle(channel)) {
      channel.drain(CloseReason.GOING_AWAY, CloseStatus.AGED.reason(), Duration.ofNanos(left));
    } else {
      awaitQuiet();
    }
  }

  private long timeLeft() {
    return Math.max(0, deadline - System.nanoTime());
  }
}
