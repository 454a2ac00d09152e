package io.stubwright;

import io.stubwright.internal.topic.Glob;
import io.stubwright.internal.topic.TopicIndex;
import io.stubwright.internal.util.Coalescer;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Delivers notifications to the connections of the endpoints that share it. To publish, make a
 * generated client on one of its transports and call an {@link RpcNotification} method.
 *
 * <p>A message reaches a session at most once, and one thread's messages arrive in order.
 * Publishing never waits for a subscriber. What is for a session whose connect hooks still run is
 * held back until they have let it in. Thread-safe.
 */
public class RpcHub {
  final SessionTable sessions = new SessionTable();
  final TopicIndex<ChannelSession> subscriptions = new TopicIndex<>();
  private final AtomicLong dropped = new AtomicLong();
  private final Coalescer gaps = new Coalescer(Duration.ofSeconds(1), count -> sendGapNotice());
  private final Coalescer refusals = new Coalescer(Duration.ofSeconds(10), this::logRefusals);
  private final boolean spansNodes;
  private volatile String lastRefusal = "";
  private volatile boolean usedOrWarned;

  /** For a hub across nodes, which overrides {@link #relay} and calls {@link #accept}. */
  protected RpcHub() {
    this(true);
  }

  private RpcHub(boolean spansNodes) {
    this.spansNodes = spansNodes;
  }

  /** A hub for this JVM. */
  public static RpcHub inMemory() {
    return new RpcHub(false);
  }

  /** Reaches the sessions with a pattern that matches this name, of 1 to 256 characters. */
  public final RpcTransport topic(String name) {
    return transport(new Audience(checked(name), null, null));
  }

  /**
   * Reaches the subscribers that also pass the rule.
   *
   * @throws IllegalArgumentException if the hub spans nodes and the rule is not a built-in one
   */
  public final RpcTransport topic(String name, Rule rule) {
    return transport(new Audience(checked(name), null, rule));
  }

  /** Reaches every session, whatever it subscribes to. */
  public final RpcTransport everyone() {
    return transport(new Audience(null, null, null));
  }

  /** Reaches every session that passes the rule, as {@link #topic(String, Rule)} filters. */
  public final RpcTransport everyone(Rule rule) {
    return transport(new Audience(null, null, rule));
  }

  /** Reaches the session with this id, on whichever node it is, or nobody. */
  public final RpcTransport session(String id) {
    return transport(new Audience(null, id, null));
  }

  /**
   * How many deliveries {@link RpcEndpoint.SlowSubscriber#DROP_OLDEST} has dropped on this node.
   */
  public final long droppedMessages() {
    return dropped.get();
  }

  /** Whether messages reach the other nodes now. A hub for one JVM always is. */
  public boolean isHealthy() {
    return true;
  }

  /**
   * Sends a publication, which is already delivered on this node, to {@link #accept} on every other
   * one. It must keep the order, and neither block nor throw.
   */
  protected void relay(byte[] publication) {}

  /**
   * As {@link #relay}, which it calls by default, for a hub that can hold a publisher back. It must
   * keep the order, and not block.
   *
   * @return completes, within a bounded time, when the publisher may go on. The publisher is given
   *     its failure, such as an {@link RpcBackPressureException}.
   */
  protected CompletionStage<@Nullable Void> relayWithBackPressure(byte[] publication) {
    relay(publication);
    return Futures.done();
  }

  /** Delivers what another node relayed. It does not block, and logs what it cannot read. */
  protected final void accept(byte[] publication) {
    Publication readable = null;
    try {
      readable = Publication.read(publication);
      deliver(readable);
    } catch (Throwable failure) {
      lastRefusal = failure.toString();
      refusals.add(1);
      // What cannot be read may be anybody's, so it is no sign that a message was missed.
      if (readable != null) {
        reportTopicGap();
      }
    }
  }

  /**
   * Tells this node's sessions, with {@code $/topicGap}, that messages from other nodes may have
   * been lost. Call it before you {@link #accept} those that follow. Of many reports in a row the
   * first three are sent at once, and then one a second stands for the rest. It does not block.
   */
  protected final void reportTopicGap() {
    gaps.add(1);
  }

  private void sendGapNotice() {
    Publication notice = Publication.topicGap();
    sessions.admittedAndArriving().forEach(session -> session.deliver(notice));
  }

  private void logRefusals(long count) {
    Log.warn(
        "A publication from another node failed ("
            + count
            + " since the last report): "
            + lastRefusal);
  }

  private RpcTransport transport(Audience audience) {
    if (spansNodes) {
      audience.checkPortable();
    }
    return new Client(
        (attempts, asBatch) -> attempts.forEach(attempt -> publish(audience, attempt)),
        RpcLimits.defaults(),
        List.of());
  }

  private void publish(Audience audience, Attempt attempt) {
    if (!attempt.isNotification() || !attempt.headers.isEmpty()) {
      attempt.fail(
          new IllegalArgumentException(
              attempt.call.method()
                  + " cannot be published: a hub carries only @RpcNotification methods, with no"
                  + " header or cookie arguments"));
      return;
    }
    Publication publication =
        new Publication(audience, attempt.write(RpcLimits.defaults().writer, null, false, false));
    if (!spansNodes && !usedOrWarned) {
      usedOrWarned = true;
      Log.warn(
          "Publishing on a hub that no endpoint has, so to nobody. Give it to the endpoint's builder with .hub(hub).");
    }
    deliver(publication);
    if (!spansNodes) {
      attempt.succeed(null);
      return;
    }
    Futures.whenDone(
        relayWithBackPressure(publication.write()),
        (unused, failure) -> {
          if (failure == null) {
            attempt.succeed(null);
          } else {
            attempt.fail(failure);
          }
        });
  }

  private void deliver(Publication publication) {
    Rule rule = publication.audience.rule();
    Collection<ChannelSession> candidates = candidates(publication.audience);
    for (ChannelSession session : candidates) {
      // A peer would drop its connection over it, and so would every other subscriber.
      int limit = session.channel.limits.maxMessageSize();
      if (publication.size() > limit) {
        throw new RpcTransportException(
            "Not published: the message has "
                + publication.size()
                + " bytes; the limit is "
                + limit);
      }
    }
    for (ChannelSession session : candidates) {
      if (passes(rule, session)) {
        session.deliver(publication);
      }
    }
  }

  private Collection<ChannelSession> candidates(Audience audience) {
    if (audience.topic() != null) {
      return subscriptions.match(audience.topic());
    }
    String id = audience.session();
    return id == null ? sessions.admitted() : sessions.addressees(id);
  }

  private static boolean passes(@Nullable Rule rule, RpcSession session) {
    try {
      return rule == null || rule.test(session);
    } catch (RuntimeException failure) {
      Log.error("A topic's rule failed, so one session is left out", failure);
      return false;
    }
  }

  private static String checked(String topic) {
    if (topic.isEmpty() || topic.length() > Glob.LONGEST) {
      throw new IllegalArgumentException("A topic must have 1 to " + Glob.LONGEST + " characters");
    }
    return topic;
  }

  final void noteEndpoint() {
    usedOrWarned = true;
  }

  final void countDropped() {
    dropped.incrementAndGet();
  }

  final List<RpcSession> sessionsOf(RpcEndpoint endpoint) {
    return sessions.visible().stream()
        .filter(session -> session.channel.endpoint == endpoint)
        .map(session -> (RpcSession) session)
        .toList();
  }

  final Optional<RpcSession> sessionOf(RpcEndpoint endpoint, String id) {
    ChannelSession session = sessions.visible(id);
    return session != null && session.channel.endpoint == endpoint
        ? Optional.of(session)
        : Optional.empty();
  }
}
