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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The connections of one node, and the delivery of publications to them. Thread-safe. */
public final class Hub {
  final SessionTable sessions = new SessionTable();
  final TopicIndex<Membership> subscriptions = new TopicIndex<>();
  private final AtomicLong dropped = new AtomicLong();
  private final CopyOnWriteArrayList<RpcDialect> dialects = new CopyOnWriteArrayList<>();
  private final Coalescer gaps = new Coalescer(Duration.ofSeconds(1), count -> sendGapNotice());
  private final Coalescer refusals = new Coalescer(Duration.ofSeconds(10), this::logRefusals);
  private volatile String lastRefusal = "";
  private volatile boolean usedOrWarned;

  /** An endpoint has this hub, so publishing on it can reach somebody. */
  public void noteEndpoint(RpcDialect spoken) {
    dialects.addIfAbsent(spoken);
    usedOrWarned = true;
  }

  /** That of its first endpoint. */
  RpcDialect dialect() {
    return dialects.isEmpty() ? RpcDialect.STUBWRIGHT : dialects.get(0);
  }

  /** Those of its other endpoints, which other nodes are taken to have too. */
  List<RpcDialect> otherDialects() {
    return dialects.stream().skip(1).toList();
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
    Broadcast readable = null;
    try {
      readable = Broadcast.read(relayed);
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

  void deliver(Broadcast broadcast) {
    Audience audience = broadcast.audience;
    Collection<Membership> candidates = candidates(audience);
    for (Membership member : candidates) {
      // Every subscriber's peer would drop its connection over a message that is too large.
      int limit = member.maxMessageSize();
      Publication publication = broadcast.in(member.dialect());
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
        member.deliver(broadcast.in(member.dialect()));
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
