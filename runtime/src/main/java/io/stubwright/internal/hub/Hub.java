package io.stubwright.internal.hub;

import io.stubwright.RpcDialect;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransportException;
import io.stubwright.Rule;
import io.stubwright.internal.topic.TopicIndex;
import io.stubwright.internal.util.Coalescer;
import io.stubwright.internal.util.Log;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The connections of one node, and the delivery of publications to them. Thread-safe. */
public final class Hub {
  final SessionTable sessions = new SessionTable();
  final TopicIndex<Membership> subscriptions = new TopicIndex<>();
  private final AtomicLong dropped = new AtomicLong();
  private final AtomicBoolean warnedOfDialects = new AtomicBoolean();
  private final Coalescer gaps = new Coalescer(Duration.ofSeconds(1), count -> sendGapNotice());
  private final Coalescer refusals = new Coalescer(Duration.ofSeconds(10), this::logRefusals);
  private volatile String lastRefusal = "";
  private volatile boolean usedOrWarned;
  private volatile RpcDialect dialect = RpcDialect.STUBWRIGHT;
  private volatile boolean hasMixedDialects;
  private boolean hasEndpoint;

  /** An endpoint has this hub, so publishing on it can reach somebody. */
  public synchronized void noteEndpoint(RpcDialect spoken) {
    hasMixedDialects |= hasEndpoint && !spoken.equals(dialect);
    dialect = hasMixedDialects ? RpcDialect.STUBWRIGHT : spoken;
    hasEndpoint = true;
    usedOrWarned = true;
  }

  /** A publication is written once for all sessions, in the dialect that their endpoints share. */
  RpcDialect dialect() {
    if (hasMixedDialects && !warnedOfDialects.getAndSet(true)) {
      Log.warn(
          "Publishing in the default dialect, because the endpoints of this hub have different ones. Give each dialect a hub of its own.");
    }
    return dialect;
  }

  void warnOnceIfUnused() {
    if (!usedOrWarned) {
      usedOrWarned = true;
      Log.warn(
          "Publishing on a hub that no endpoint has, so to nobody. Give it to the endpoint's builder with .hub(hub).");
    }
  }

  /** Delivers what another node relayed, and logs what it cannot. */
  public void accept(byte[] relayed) {
    Publication readable = null;
    try {
      readable = Publication.read(relayed);
      deliver(readable);
    } catch (Throwable failure) {
      lastRefusal = failure.toString();
      refusals.add(1);
      // What cannot be read may be anybody's, so it is no sign that a message was missed.
      if (readable != null) {
        reportGap();
      }
    }
  }

  /** Tells every session that messages from other nodes may have been lost. */
  public void reportGap() {
    gaps.add(1);
  }

  private void sendGapNotice() {
    Publication notice = Publication.topicGap();
    sessions.admittedAndArriving().forEach(member -> member.deliver(notice));
  }

  private void logRefusals(long count) {
    Log.warn(
        "A publication from another node failed ("
            + count
            + " since the last report): "
            + lastRefusal);
  }

  void deliver(Publication publication) {
    Audience audience = publication.audience;
    Collection<Membership> candidates = candidates(audience);
    for (Membership member : candidates) {
      // Every subscriber's peer would drop its connection over a message that is too large.
      int limit = member.maxMessageSize();
      if (publication.size() > limit) {
        throw new RpcTransportException(
            "Not published: the message has "
                + publication.size()
                + " bytes; the limit is "
                + limit);
      }
    }
    for (Membership member : candidates) {
      if (passes(audience.rule(), member.session())) {
        member.deliver(publication);
      }
    }
  }

  private Collection<Membership> candidates(Audience audience) {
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

  public void countDropped() {
    dropped.incrementAndGet();
  }

  public long droppedMessages() {
    return dropped.get();
  }

  public List<RpcSession> sessionsOf(Object endpoint) {
    return sessions.visible().stream()
        .filter(member -> member.belongsTo(endpoint))
        .map(Membership::session)
        .toList();
  }

  public Optional<RpcSession> sessionOf(Object endpoint, String id) {
    Membership member = sessions.visible(id);
    return member != null && member.belongsTo(endpoint)
        ? Optional.of(member.session())
        : Optional.empty();
  }
}
