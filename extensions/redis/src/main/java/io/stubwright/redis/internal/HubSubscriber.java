package io.stubwright.redis.internal;

import static io.stubwright.redis.internal.RedisLog.LOG;

import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.stubwright.internal.util.Coalescer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A hub's receiving side: it hands on the other nodes' publications, and their gaps, in order. */
public final class HubSubscriber implements MonitoredConnection.Use, GapDetector.Listener {
  /** More than one, because a proxy may answer a ping ahead of the messages. */
  private static final int MOST_UNHEARD_PROBES = 3;

  public final MonitoredConnection monitor;
  private final Connector connector;
  private final byte[] channel;
  private final HubPublisher publisher;
  private final Consumer<byte[]> deliver;
  private final Runnable reportGap;
  private final GapDetector gaps = new GapDetector(this);
  private final AtomicLong missed = new AtomicLong();
  private final Coalescer missedWarning;
  private final Coalescer silenceWarning;

  /** How many probes Redis had taken from this node when the last of them came back. */
  private volatile long probesAtLastEcho;

  /** What an older connection still hands in would be out of order. */
  private @Nullable RedisConnection newest;

  public HubSubscriber(
      Connector connector,
      byte[] channel,
      HubPublisher publisher,
      Consumer<byte[]> deliver,
      Runnable reportGap) {
    this.connector = connector;
    this.channel = channel;
    this.publisher = publisher;
    this.deliver = deliver;
    this.reportGap = reportGap;
    monitor = new MonitoredConnection("subscribing", connector, this);
    missedWarning =
        RedisLog.countedWarning(
            "{} messages of other nodes did not arrive through {}; the sessions are told of a gap",
            connector);
    silenceWarning =
        RedisLog.countedWarning(
            "{} other nodes fell silent on {} without closing; the sessions are told of a gap",
            connector);
  }

  public long missedMessages() {
    return missed.get();
  }

  @Override
  public RedisConnection open() throws InterruptedException {
    RedisConnection connection = connector.connectPubSub();
    try {
      connection.subscribe(channel, new Listener(connection), connector.connectTimeout);
    } catch (Throwable failure) {
      connection.discard();
      throw failure;
    }
    probesAtLastEcho = publisher.confirmedProbes();
    return connection;
  }

  /** On one server, this node's own probes come back ahead of the answer to a later ping. */
  @Override
  public void probe(RedisConnection connection, Duration timeout) throws InterruptedException {
    long sent = publisher.confirmedProbes();
    connection.await(connection.redis.async().ping(), timeout);
    if (sent - probesAtLastEcho > MOST_UNHEARD_PROBES) {
      String why = "what this node publishes does not come back to it";
      monitor.failOver(connection, why);
      RedisConnection publishing = publisher.monitor.connection();
      if (publishing != null) {
        publisher.monitor.failOver(publishing, why);
      }
    }
  }

  private synchronized void onSubscribed(RedisConnection connection) {
    boolean again = newest != null;
    newest = connection;
    if (again) {
      gaps.onResubscribed();
    }
  }

  private synchronized void receive(RedisConnection connection, byte[] message) {
    if (!connection.equals(newest)) {
      return;
    }
    MessageHeader header = MessageHeader.read(message);
    boolean isProbe = message.length <= MessageHeader.BYTES;
    if (header != null && header.sender() == publisher.id) {
      if (isProbe) {
        probesAtLastEcho = publisher.confirmedProbes();
        gaps.onOwnProbe();
      }
    } else if ((header == null || gaps.onHeader(header, isProbe)) && !isProbe) {
      deliver.accept(Arrays.copyOfRange(message, MessageHeader.BYTES, message.length));
    }
  }

  @Override
  public void onGap() {
    reportGap.run();
  }

  @Override
  public void onMissed(long count) {
    missed.addAndGet(count);
    missedWarning.add(count);
  }

  @Override
  public void onSilentSender() {
    silenceWarning.add(1);
  }

  public void close() {
    monitor.close();
    missedWarning.flush();
  }

  /** Runs on Lettuce's I/O thread. */
  private final class Listener extends RedisPubSubAdapter<byte[], byte[]> {
    private final RedisConnection connection;

    Listener(RedisConnection connection) {
      this.connection = connection;
    }

    @Override
    public void subscribed(byte[] name, long count) {
      guard(() -> onSubscribed(connection));
    }

    @Override
    public void message(byte[] from, byte[] message) {
      connection.heard();
      guard(() -> receive(connection, message));
    }

    /**
     * Lettuce would take an Error for the failure of some waiting command, and read on. A new
     * connection starts clean, and tells the sessions of the gap.
     */
    private void guard(Runnable work) {
      try {
        work.run();
      } catch (Throwable failure) {
        connection.discard();
        LOG.error("A message from {} could not be handled", connector, failure);
      }
    }
  }
}
