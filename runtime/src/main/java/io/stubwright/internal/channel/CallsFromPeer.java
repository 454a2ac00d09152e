package io.stubwright.internal.channel;

import io.stubwright.RpcException;
import io.stubwright.internal.server.CallTracker;
import io.stubwright.internal.server.Engine;
import io.stubwright.internal.server.IncomingMessage;
import io.stubwright.internal.server.ReplyPath;
import io.stubwright.internal.server.RequestReader;
import io.stubwright.internal.server.Requester;
import io.stubwright.internal.server.ServerCall;
import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.stream.SubscriptionTable;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.Refusal;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Starts the calls that the peer makes. Requests run side by side. Notifications take turns on the
 * lane, and a request that finds some there waits for them before it starts. Thread-safe.
 */
final class CallsFromPeer {
  private final ConnectionControl connection;
  private final Engine engine;
  private final Requester peer;
  private final RequestTable requests;
  private final SubscriptionTable subscriptions;
  private final Lane lane;
  private final SessionLifecycle lifecycle;
  private final SendQueue sendQueue;
  private final Backlog backlog;
  private final BooleanSupplier ownCallsAreOver;
  private final AtomicInteger unanswered = new AtomicInteger();

  /**
   * A client that has forgotten its callbacks is told once. A server's callers may send anything.
   */
  private final AtomicBoolean warnsOfRefusedNotification;

  private volatile boolean refusingRequests;
  private volatile boolean refusingAll;

  CallsFromPeer(
      ConnectionControl connection,
      Engine engine,
      Requester peer,
      RequestTable requests,
      Lane lane,
      SessionLifecycle lifecycle,
      SendQueue sendQueue,
      Backlog backlog,
      BooleanSupplier ownCallsAreOver,
      boolean dialled) {
    this.connection = connection;
    this.engine = engine;
    this.peer = peer;
    this.requests = requests;
    // Each keeps a place in the request table, where its unsubscribe must find another.
    int most = Math.min(engine.limits().maxSubscriptions(), engine.limits().maxCallsInFlight());
    this.subscriptions = new SubscriptionTable(sendQueue, sendQueue::send, most);
    this.lane = lane;
    this.lifecycle = lifecycle;
    this.sendQueue = sendQueue;
    this.backlog = backlog;
    this.ownCallsAreOver = ownCallsAreOver;
    this.warnsOfRefusedNotification = new AtomicBoolean(dialled);
  }

  /**
   * Takes a message of calls, on the reading thread.
   *
   * @param backlogBytes what it counts in the backlog until it starts
   */
  void accept(Message calls, RequestReader source, int backlogBytes) {
    WaitingMessage waiting = new WaitingMessage(calls, source, backlogBytes);
    unanswered.incrementAndGet();
    lifecycle.hold(waiting.message);
    for (ServerCall call : waiting.message.calls()) {
      call.trackIn(waiting);
      Id id = call.wireId();
      if (id != null) {
        // A call of ours that is being drained may need the peer to call back.
        boolean closing = refusingRequests && ownCallsAreOver.getAsBoolean();
        RequestTable.Entry entry = new RequestTable.Entry(call, waiting);
        RpcException refusal = requests.add(id, entry, closing);
        if (refusal != null) {
          abortNow(entry, refusal);
        }
      }
    }
    if (waiting.notifications > 0) {
      lane.takeTurn(waiting::runUntilNotificationsEnd, waiting.message);
    } else if (IoThread.isCurrent() && !lane.isTaken() && engine.mayRunOnIoThread(calls)) {
      waiting.run();
    } else {
      lane.afterTurns(waiting.startElsewhere);
    }
  }

  /** A lone request that will not run need not wait for its turn to be answered. */
  private static void abortNow(RequestTable.Entry entry, RpcException cause) {
    entry.call().abort(cause);
    if (entry.call().batchSize() == 0) {
      Threads.urgent().execute(entry.message());
    }
  }

  /** Whether a message that came now would wait for notifications or hooks. */
  boolean wouldWait() {
    return lane.isTaken();
  }

  void cancel(Id id) {
    RequestTable.Entry entry = requests.find(id);
    if (entry != null) {
      requests.remove(entry.call());
      abortNow(entry, entry.call().cancelledByCaller());
    }
  }

  void grant(Id id, long items) {
    RequestTable.Entry entry = requests.find(id);
    if (entry != null) {
      entry.call().grant(items);
    }
  }

  void refuseNewRequests() {
    refusingRequests = true;
  }

  /** The peer is being thrown out: none of its calls may start any more, and its streams end. */
  void shutOut() {
    refusingAll = true;
    cancelEach(ServerCall::isStream);
    subscriptions.cancelAll();
  }

  /** The peer sends no more, so these would wait for credit that cannot come. */
  void cancelStreamsThatNeedCredit() {
    cancelEach(call -> call.isStream() && call.needsCredit());
  }

  /** Requests end with the connection. Notifications that have come still run. */
  void cancelRequests() {
    cancelEach(call -> true);
    subscriptions.cancelAll();
  }

  private void cancelEach(Predicate<ServerCall> which) {
    requests.calls().stream().filter(which).forEach(call -> call.abort(Refusal.cancelled()));
  }

  boolean isIdle() {
    return unanswered.get() == 0;
  }

  /** A message from when it is read until its work has ended. */
  private final class WaitingMessage implements Runnable, ReplyPath, CallTracker {
    final Runnable startElsewhere = () -> Threads.shared().execute(this);
    final IncomingMessage message;
    final int notifications;
    private final boolean hasReplies;
    private final int backlogBytes;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final @Nullable Semaphore endedNotifications;

    WaitingMessage(Message calls, RequestReader source, int backlogBytes) {
      int count = 0;
      for (Envelope envelope : calls.envelopes()) {
        count += envelope.isNotification() ? 1 : 0;
      }
      this.notifications = count;
      this.hasReplies = count < calls.envelopes().size();
      this.backlogBytes = backlogBytes;
      this.endedNotifications = count == 0 ? null : new Semaphore(0);
      this.message = engine.accept(calls, source, peer, this);
    }

    /** Starts its calls, unless they have started or their replies would find no room. */
    @Override
    public void run() {
      if ((hasReplies && !sendQueue.takesRepliesOr(startElsewhere)) || begun.getAndSet(true)) {
        return;
      }
      backlog.remove(backlogBytes);
      if (refusingAll || lifecycle.isRefused()) {
        message
            .calls()
            .forEach(call -> call.abort(Refusal.overloaded("the connection is closing")));
      }
      try {
        message.runCalls();
      } catch (RuntimeException | Error unexpected) {
        connection.fail(unexpected);
        message.releaseResources();
        if (endedNotifications != null) {
          endedNotifications.release(notifications);
        }
      }
    }

    /** Holds the lane until its notifications have ended, but not for the requests after them. */
    void runUntilNotificationsEnd() {
      if (hasReplies) {
        startElsewhere.run();
      } else {
        run();
      }
      if (endedNotifications != null) {
        endedNotifications.acquireUninterruptibly(notifications);
      }
    }

    @Override
    public void onAnswered(ServerCall call, @Nullable Throwable failure) {
      if (endedNotifications == null || !call.isNotification()) {
        requests.remove(call);
        return;
      }
      // A receiver is free to ignore the names that start with "$/".
      if (failure instanceof Refusal refusal
          && (call.isKnownMethod() || !call.method().startsWith("$/"))
          && warnsOfRefusedNotification.getAndSet(false)) {
        Log.warn(
            refusal.describeForNotification(call.method())
                + ". Does the client's endpoint serve it?");
      }
      endedNotifications.release();
    }

    @Override
    public void onWorkEnded(ServerCall call) {
      if (call.wireId() != null) {
        requests.onWorkEnded();
      }
    }

    @Override
    public void sendReply(byte[] reply) {
      try {
        if (reply.length > 0) {
          sendQueue.send(reply);
        }
      } finally {
        if (unanswered.decrementAndGet() == 0) {
          connection.closeIfIdle();
        }
      }
    }

    @Override
    public ItemPath itemPath() {
      return sendQueue;
    }

    @Override
    public SubscriptionTable subscriptions() {
      return subscriptions;
    }

    @Override
    public void onReleased() {
      lifecycle.release(message);
    }
  }
}
