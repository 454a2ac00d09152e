package io.stubwright.internal.channel;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.client.Attempt;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.client.ClientSubscription;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.PartialResults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The calls that one side of a connection has made and that await their replies. Thread-safe. */
final class CallsToPeer implements Carrier {
  private record Sent(Attempt attempt, @Nullable Id id) {}

  /**
   * A call that waits.
   *
   * @param message the first id of its message, whose calls are refused together
   * @param trafficMark what else had been sent before it
   * @param ticket null unless replies are handled in wire order
   */
  private record Pending(
      Attempt attempt, long message, long trafficMark, OrderedLane.@Nullable Ticket ticket) {}

  private final ConnectionControl connection;
  private final SendQueue sendQueue;
  private final UnanswerableTraffic unanswerable;
  private final MessageWriter writer;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final RpcHeaders handshake;
  private final @Nullable OrderedLane order;
  private final SubscriptionsToPeer subscriptions;
  private final Map<Long, Pending> pending = new HashMap<>();
  private final UnaddressedFailures<Consumer<Attempt>> unaddressed = new UnaddressedFailures<>();
  private long lastId;
  private @Nullable String closedBecause;

  CallsToPeer(
      ConnectionControl connection,
      SendQueue sendQueue,
      UnanswerableTraffic unanswerable,
      @Nullable OrderedLane order,
      ConnectionSettings settings) {
    this.connection = connection;
    this.sendQueue = sendQueue;
    this.unanswerable = unanswerable;
    this.limits = settings.limits();
    this.dialect = settings.dialect();
    this.writer = new MessageWriter(limits.maxNesting(), dialect);
    this.handshake = settings.sentHeaders();
    this.order = order;
    this.subscriptions = new SubscriptionsToPeer(this, limits);
  }

  SubscriptionsToPeer subscriptions() {
    return subscriptions;
  }

  @Override
  public void send(List<Attempt> attempts, boolean asBatch) {
    // The peer's refusal of a whole message may name no call, so it is foreseen here.
    if (attempts.size() > limits.maxBatch()) {
      throw RpcTransportException.notSent(
          "Not sent: the batch has "
              + attempts.size()
              + " calls; the limit is "
              + limits.maxBatch());
    }
    List<Sent> sent = new ArrayList<>(attempts.size());
    List<byte[]> requests = new ArrayList<>(attempts.size());
    Id first = null;
    for (Attempt attempt : attempts) {
      try {
        Id id = register(attempt, first);
        first = first == null ? id : first;
        sent.add(new Sent(attempt, id));
        requests.add(attempt.write(id, true, true));
      } catch (RuntimeException refused) {
        attempt.fail(refused);
      }
    }
    if (!sent.isEmpty()) {
      write(asBatch ? MessageWriter.batch(requests) : requests.get(0), sent);
    }
  }

  private void write(byte[] message, List<Sent> sent) {
    if (message.length > limits.maxMessageSize()) {
      sent.forEach(call -> take(call.id()));
      throw RpcTransportException.notSent(
          "Not sent: the message has "
              + message.length
              + " bytes; the limit is "
              + limits.maxMessageSize());
    }
    if (sent.stream().anyMatch(call -> call.id() != null)) {
      sendQueue.sendCalls(message);
    } else {
      sendQueue.send(message);
    }
    for (Sent call : sent) {
      Attempt attempt = call.attempt();
      Id id = call.id();
      if (id != null) {
        attempt.onAbandoned(() -> cancel(id));
      } else if (sendQueue.isWritableOr(() -> confirm(attempt))) {
        // A notification is done when the link has room again, which paces a loop of them.
        attempt.succeed(null);
      }
    }
  }

  private void confirm(Attempt notification) {
    if (connection.isOver()) {
      notification.fail(new RpcClosedException("The connection ended with the message queued"));
    } else {
      notification.succeed(null);
    }
  }

  /**
   * Returns its id, or null for a notification.
   *
   * @param first the first id in its message, if an earlier call has one
   */
  private @Nullable Id register(Attempt attempt, @Nullable Id first) {
    if (!Access.get().contains(handshake, attempt.argumentHeaders())) {
      throw new IllegalArgumentException(
          attempt.method()
              + " has a header or cookie argument that the handshake did not carry. A connection"
              + " sends those once: give the same value to the client's builder.");
    }
    if (attempt.isNotification() && Control.isKept(dialect, attempt.method())) {
      // A gateway's caller could else cancel the calls of others, or add items to a stream.
      throw new IllegalArgumentException(
          attempt.method() + " cannot be sent: this dialect keeps the name for itself");
    }
    boolean full = sendQueue.isFull();
    synchronized (this) {
      if (closedBecause != null || connection.isOver()) {
        throw RpcClosedException.notSent(
            "Not sent: the connection is closed"
                + (closedBecause == null ? "" : ": " + closedBecause));
      }
      if (full) {
        throw RpcBackPressureException.notSent("The peer is not reading what was sent before");
      }
      if (attempt.isNotification()) {
        return null;
      }
      if (pending.size() >= limits.maxCallsInFlight()) {
        throw RpcBackPressureException.notSent(pending.size() + " calls are already in flight");
      }
      Id id = Id.of(++lastId);
      ClientSubscription subscription = attempt.subscription();
      if (subscription != null) {
        subscriptions.expect(lastId, attempt, subscription);
      }
      OrderedLane.Ticket ticket = order == null ? null : order.onCall(attempt);
      pending.put(
          lastId,
          new Pending(
              attempt, first == null ? lastId : first.asSent(), unanswerable.mark(), ticket));
      ItemQueue items = attempt.items();
      if (items != null && Control.sendsWindow(dialect)) {
        items.grantThrough(n -> sendQueue.send(writer.credit(id, n)));
      }
      return id;
    }
  }

  private void cancel(Id id) {
    synchronized (this) {
      Pending call = pending.get(id.asSent());
      if (call == null) {
        return;
      }
      unaddressed.onAbandoned(call.message());
    }
    if (dialect.cancel() != RpcDialect.Cancel.NONE) {
      // Sent before the place is free, so that the peer never counts more in flight than we do.
      sendQueue.send(writer.cancel(id));
    }
    take(id);
    connection.closeIfIdle();
  }

  void onResponse(Envelope response) {
    if (subscriptions.onResponse(response)) {
      answer(response.id, Attempt::announceId);
    } else if (response.ambiguous) {
      onUnreadableReply(response.id, String.valueOf(response.problem));
    } else {
      answer(response.id, attempt -> attempt.succeed(response));
    }
  }

  /** A response with no id is the peer's refusal of a whole message, if it is anything. */
  void onUnaddressedReply(Envelope response) {
    if (response.id == null && !response.outline().hasVersion()) {
      // As likely a log line in JSON with a member named "error".
      return;
    }
    if (response.error == null || response.ambiguous) {
      onUnreadableReply(
          null, response.ambiguous ? String.valueOf(response.problem) : "it has no id");
      return;
    }
    ErrorObject error = ErrorObject.read(response.error);
    Log.warn("The peer refused a message: " + Text.quoted(error.text()));
    Consumer<Attempt> refuse = attempt -> attempt.succeed(response);
    List<Id> ids = Id.listedIn(error.data());
    if (ids != null) {
      ids.forEach(id -> answer(id, refuse));
      return;
    }
    synchronized (this) {
      if (!unanswerable.isSuspect()) {
        unaddressed.add(lastId, refuse);
      }
    }
    settleUnaddressed();
  }

  /**
   * Fails the call whose reply cannot be read.
   *
   * @param id null if none was found in it
   * @return false if no call has that id
   */
  boolean onUnreadableReply(@Nullable Id id, String problem) {
    Consumer<Attempt> fail =
        attempt ->
            attempt.fail(
                new RpcTransportException(
                    "The reply to " + attempt.method() + " cannot be read: " + problem));
    if (id != null) {
      return answer(id, fail);
    }
    synchronized (this) {
      unaddressed.add(lastId, fail);
    }
    settleUnaddressed();
    return true;
  }

  private boolean answer(@Nullable Id id, Consumer<Attempt> outcome) {
    Pending call;
    synchronized (this) {
      call = id == null ? null : pending.remove(id.asSent());
      if (call == null) {
        return false;
      }
      unanswerable.clear(call.trafficMark());
    }
    if (order != null && call.ticket() != null) {
      order.onReply(call.ticket(), call.attempt().holdReply(outcome));
    } else {
      outcome.accept(call.attempt());
    }
    settleUnaddressed();
    return true;
  }

  /** Fails the calls that a failure with no id can now be traced to. */
  private void settleUnaddressed() {
    for (Runnable failing; (failing = takeTraced()) != null; ) {
      failing.run();
    }
    connection.closeIfIdle();
  }

  private synchronized @Nullable Runnable takeTraced() {
    if (unaddressed.isEmpty()) {
      return null;
    }
    // A stream that has begun was not refused.
    NavigableSet<Long> suspects = new TreeSet<>();
    for (Pending call : pending.values()) {
      ItemQueue items = call.attempt().items();
      if (items == null || !items.hasBegun()) {
        suspects.add(call.message());
      }
    }
    UnaddressedFailures.Verdict<Consumer<Attempt>> verdict = unaddressed.decide(suspects);
    if (verdict == null) {
      return null;
    }
    Set<Long> failed = suspects.headSet(verdict.lastMessage(), true);
    List<Attempt> calls = new ArrayList<>();
    pending.values().removeIf(call -> failed.contains(call.message()) && calls.add(call.attempt()));
    return () -> calls.forEach(verdict.failure());
  }

  /** Returns whether it belongs to a stream of ours. */
  boolean onItem(Control progress) {
    boolean partial = PartialResults.areUsedBy(dialect);
    Id token = progress.id();
    ItemQueue items = itemsOf(partial ? PartialResults.callOf(token) : token.asSent());
    if (items == null) {
      ItemQueue named = partial ? itemsOf(token.asSent()) : null;
      if (named != null && !PartialResults.isWorkDone(progress.value())) {
        named.noteMissedItem();
      }
      return false;
    }
    // Credit is what holds the peer back here; other calls must go on being read.
    if (partial) {
      PartialResults.forEachItem(progress.value(), items::push);
    } else {
      items.push(progress.value());
    }
    settleUnaddressed();
    return true;
  }

  private synchronized @Nullable ItemQueue itemsOf(long id) {
    Pending call = pending.get(id);
    return call == null ? null : call.attempt().items();
  }

  /** A message could not be read. Had it been an item, its stream would go on with a hole. */
  void failStreams(String problem) {
    subscriptions.failAll(problem);
    List<Attempt> all;
    synchronized (this) {
      all = attempts();
    }
    for (Attempt attempt : all) {
      if (attempt.items() != null) {
        attempt.abandon(
            new RpcTransportException(
                "An item of " + attempt.method() + " may be lost: " + problem));
      }
    }
  }

  synchronized boolean isIdle() {
    return pending.values().stream().allMatch(call -> call.attempt().timeout() == null);
  }

  void failAll(String why) {
    List<Attempt> orphans;
    synchronized (this) {
      closedBecause = why;
      orphans = attempts();
      pending.clear();
    }
    subscriptions.onClosed(why);
    for (Attempt attempt : orphans) {
      attempt.fail(
          new RpcClosedException(
              "The connection ended before the reply to " + attempt.method() + ": " + why));
    }
  }

  private synchronized @Nullable Attempt take(@Nullable Id id) {
    Pending call = id == null ? null : pending.remove(id.asSent());
    return call == null ? null : call.attempt();
  }

  private List<Attempt> attempts() {
    return pending.values().stream().map(Pending::attempt).toList();
  }
}
