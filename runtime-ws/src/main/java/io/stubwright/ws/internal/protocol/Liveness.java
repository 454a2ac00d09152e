package io.stubwright.ws.internal.protocol;

import io.stubwright.internal.util.Options;
import java.time.Duration;

/**
 * Decides when to ping a peer and when to give it up. Times are those of {@link System#nanoTime}.
 * Any thread may report signs of life; one at a time may {@link #check}.
 */
public final class Liveness {
  public record Settings(Duration pingInterval, int pingMisses, Duration messageTimeout) {
    public static final Duration PING_INTERVAL = Duration.ofSeconds(30);
    public static final int PING_MISSES = 3;
    public static final Duration MESSAGE_TIMEOUT = Duration.ofSeconds(60);

    public Settings {
      pingInterval = Options.positive("pingInterval", pingInterval);
      Options.positive("pingMisses", pingMisses);
      messageTimeout = Options.positive("messageTimeout", messageTimeout);
    }

    /** How often to check, so that each span is kept to within a quarter. */
    public long periodNanos() {
      return Math.min(pingInterval.toNanos(), messageTimeout.toNanos()) / 4;
    }

    public String deathNotice() {
      return "The peer did not answer " + pingMisses + " pings";
    }
  }

  public enum Verdict {
    FINE,
    PING,
    DEAD,
    STALLED
  }

  /** A message that is past its time only because this side paused may be silent for so long. */
  private static final Duration LONGEST_OVERDUE_SILENCE = Duration.ofSeconds(2);

  private final Settings settings;
  private long lastPing;
  private long lastCheck;
  private long pingArrivesBy;
  private boolean firstPingIsOut;
  private int misses;
  private volatile boolean heard = true;
  private volatile boolean paused;
  private volatile boolean inMessage;
  private volatile long messageBegan;
  private volatile long messagePausedFor;
  private volatile long messageMoved;

  public Liveness(Settings settings, long now) {
    this.settings = settings;
    this.lastPing = now;
    this.lastCheck = now;
    this.pingArrivesBy = now;
  }

  /** Any traffic counts, since a pong may wait behind much of it. */
  public void heard() {
    heard = true;
  }

  /** Part of a message has come. Its time runs from the first part. */
  public void messageUnfinished(long now) {
    messageMoved = now;
    if (!inMessage) {
      messageBegan = now;
      messagePausedFor = 0;
      inMessage = true;
    }
  }

  public void messageFinished() {
    inMessage = false;
  }

  /** While this side does not read, it cannot hold silence or delay against the peer. */
  public void paused(boolean paused) {
    this.paused = paused;
  }

  /**
   * Says how long the ping that {@link #check} has just asked for may wait behind other data. No
   * ping counts as missed until the first one since the last sign of life can have arrived.
   */
  public void pingArrivesBy(long time) {
    if (!firstPingIsOut) {
      firstPingIsOut = true;
      pingArrivesBy = time;
    }
  }

  public Verdict check(long now) {
    if (paused && inMessage) {
      long before = messagePausedFor;
      messagePausedFor = before + Math.min(now - lastCheck, now - messageMoved);
      messageMoved = now;
    }
    lastCheck = now;
    if (inMessage && isStalled(now)) {
      return Verdict.STALLED;
    }
    if (now - lastPing < settings.pingInterval.toNanos()) {
      return Verdict.FINE;
    }
    lastPing = now;
    if (heard || paused) {
      misses = 0;
      firstPingIsOut = false;
    } else if (now - pingArrivesBy >= 0) {
      misses++;
    }
    heard = false;
    // Even a peer that was heard is pinged. While this side does not read, it cannot answer the
    // peer's pings, so its own are its only sign of life.
    return misses >= settings.pingMisses ? Verdict.DEAD : Verdict.PING;
  }

  /**
   * A pause is made up for only while bytes come. Otherwise senders that have stalled together, and
   * wait for memory one behind the other, would each get a whole time-out in turn.
   */
  private boolean isStalled(long now) {
    long overdue = now - messageBegan - settings.messageTimeout.toNanos();
    return overdue >= messagePausedFor
        || (overdue >= 0 && now - messageMoved >= LONGEST_OVERDUE_SILENCE.toNanos());
  }
}
