package io.stubwright;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Id;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a peer has made on a connection. Requests run side by side. Notifications and
 * hooks take turns on one lane, and a request that finds some there queues behind them to start.
 */
final class IncomingCalls implements OpenWork.Item {
  private final RpcChannel channel;
  private final Executor lane = new SerialExecutor();
  private final AtomicInteger turnsAhead = new AtomicInteger();

  /** By id; a call whose id is taken is its own key, so that it still counts and can be ended. */
  private final Map<Object, ServerCall> requests = new HashMap<>();

  /** Requests whose work has not ended. Cancelled ones leave the table, but hold their threads. */
  private final AtomicInteger working = new AtomicInteger();

  private final CompletableFuture<Boolean> connected = new CompletableFuture<>();

  /** Messages that are not answered, and hooks that have not run. */
  private final AtomicInteger unanswered = new AtomicInteger();

  /** One for the connection until it has ended, and one for each message that still works. */
  private final AtomicInteger sessionHolds = new AtomicInteger(1);

  private final AtomicBoolean gapPending = new AtomicBoolean();
  private final AtomicBoolean warnsOfRefusal = new AtomicBoolean();
  private final Set<ChannelInbound> inService = new LinkedHashSet<>();

  /** The hook or closer that runs now, if any does. */
  private volatile @Nullable Errand errand;

  private record Errand(String name, Thread thread) {}

  private volatile boolean refusingRequests;
  private volatile boolean refusingAll;

  IncomingCalls(RpcChannel channel) {
    this.channel = channel;
  }

  /** Called on the inbox. */
  void accept(ChannelInbound inbound) {
    synchronized (this) {
      inService.add(inbound);
    }
    unanswered.incrementAndGet();
    sessionHolds.incrementAndGet();
    for (ServerCall call : inbound.calls()) {
      if (call.request.id != null) {
        register(call, call.request.id);
      }
    }
    if (inbound.hasNotifications()) {
      takeTurn(inbound::runUntilNotificationsEnd);
    } else if (turnsAhead.get() == 0) {
      inbound.startElsewhere.run();
    } else {
      lane.execute(inbound.startElsewhere);
    }
  }

  private void register(ServerCall call, Id id) {
    int limit = channel.limits.maxCallsInFlight();
    RpcException refusal = null;
    // A call of ours that is being drained may need the peer to call back.
    boolean closing = refusingRequests && channel.outgoing.isIdle();
    int busy = working.incrementAndGet();
    synchronized (this) {
      if (closing) {
        refusal = Refusal.overloaded("the connection is closing");
      } else if (requests.size() >= limit || busy > 2L * limit) {
        refusal = Refusal.overloaded(limit + " calls are already in flight on this connection");
      } else if (requests.putIfAbsent(id, call) != null) {
        if (call.outlet == null) {
          requests.put(call, call);
        } else {
          refusal = Refusal.malformed(RpcException.INVALID_REQUEST, "a call in flight has this id");
        }
      }
    }
    if (refusal != null) {
      abortNow(call, refusal);
    }
  }

  /** A lone request that will not run has nothing to wait for. */
  private static void abortNow(ServerCall call, RpcException cause) {
    call.abort(cause);
    if (call.batchSize() == 0 && call.inbound instanceof ChannelInbound message) {
      Threads.urgent().execute(message);
    }
  }

  void onWorkEnded(ServerCall call) {
    if (call.request.id != null) {
      working.decrementAndGet();
    }
  }

  synchronized void unregister(ServerCall call) {
    if (!requests.remove(call.request.id, call)) {
      requests.remove(call);
    }
  }

  void cancel(Id id) {
    ServerCall call = find(id);
    if (call != null) {
      unregister(call);
      abortNow(call, Refusal.cancelled());
    }
  }

  void grant(Id id, long items) {
    ServerCall call = find(id);
    if (call != null && call.outlet != null) {
      call.outlet.grant(items);
    }
  }

  void refuseNewRequests() {
    refusingRequests = true;
  }

  /** The peer is being thrown out: nothing more of its may start, and its streams end. */
  void shutOut() {
    refusingAll = true;
    for (ServerCall call : snapshot()) {
      if (call.outlet != null) {
        call.abort(Refusal.cancelled());
      }
    }
  }

  /** The peer sends no more, so these would wait for credit that cannot come. */
  void cancelWindowedStreams() {
    for (ServerCall call : snapshot()) {
      if (call.outlet != null && call.request.window >= 0) {
        call.abort(Refusal.cancelled());
      }
    }
  }

  /**
   * A client that has forgotten its callbacks is told once. A server's callers may send anything.
   */
  boolean isFirstRefusalOfAServersNotification() {
    return warnsOfRefusal.getAndSet(false);
  }

  boolean isShutOut() {
    return refusingAll;
  }

  boolean isIdle() {
    return unanswered.get() == 0;
  }

  void onReplied() {
    if (unanswered.decrementAndGet() == 0) {
      channel.closeIfIdle();
    }
  }

  void onReleased(ChannelInbound message) {
    synchronized (this) {
      inService.remove(message);
    }
    releaseSession();
  }

  private void releaseSession() {
    if (sessionHolds.decrementAndGet() == 0) {
      runErrand("Closing a session's dependencies", () -> channel.session.scope.closeAndLog(null));
      channel.openWork.end(this);
    }
  }

  private void runErrand(String name, Runnable code) {
    errand = new Errand(name, Thread.currentThread());
    Log.guard(name, code);
    errand = null;
  }

  void tellOfTopicGap(TopicGapListener listener) {
    // Gaps that come while one waits to be told are one gap.
    if (!gapPending.getAndSet(true)) {
      takeTurn(
          () -> {
            gapPending.set(false);
            runErrand("A listener for topic gaps", listener::onTopicGap);
          });
    }
  }

  @Override
  public String describe() {
    List<String> parts = new ArrayList<>();
    Errand running = errand;
    if (running != null) {
      parts.add(running.name().toLowerCase(Locale.ROOT));
    }
    synchronized (this) {
      if (!inService.isEmpty()) {
        parts.add(
            inService.size()
                + " message(s), from "
                + inService.iterator().next().describeMethods()
                + " on,");
      }
    }
    return (parts.isEmpty() ? "the end" : String.join(" and ", parts)) + " of a connection";
  }

  @Override
  public boolean waitsForThisThread() {
    Errand running = errand;
    Inbound message = CallContext.messageOnThisThread();
    return (running != null && running.thread().equals(Thread.currentThread()))
        || (message != null && message.session() == channel.session);
  }

  /**
   * On the side that dialled they hold nothing up, or two sides' hooks could wait for each other.
   */
  void runConnectHooks(boolean dialled) {
    warnsOfRefusal.set(dialled);
    channel.openWork.begin(this);
    if (channel.endpoint.options.connectHooks.isEmpty()) {
      channel.session.welcome();
      connected.complete(true);
      return;
    }
    channel.session.announce();
    unanswered.incrementAndGet();
    if (dialled) {
      Threads.shared().execute(this::greet);
    } else {
      takeTurn(this::greet);
    }
  }

  private void greet() {
    errand = new Errand("A connect hook", Thread.currentThread());
    try {
      channel.session.runConnectHooks(channel.endpoint.options.connectHooks);
    } catch (Throwable failure) {
      refusingAll = true;
      if (!channel.isOver()) {
        Log.error("A connect hook failed", failure);
      }
      channel.end(RpcLink.CloseReason.FAILURE, "A connect hook failed");
    }
    errand = null;
    connected.complete(true);
    onReplied();
  }

  /** Requests end with the connection. Notifications that have come still run. */
  void end() {
    snapshot().forEach(call -> call.abort(Refusal.cancelled()));
    lane.execute(
        () -> {
          connected.join();
          for (Consumer<RpcSession> hook : channel.endpoint.options.disconnectHooks) {
            runErrand("A disconnect hook", () -> hook.accept(channel.session));
          }
          releaseSession();
        });
  }

  private void takeTurn(Runnable work) {
    turnsAhead.incrementAndGet();
    lane.execute(
        () -> {
          try {
            work.run();
          } finally {
            turnsAhead.decrementAndGet();
          }
        });
  }

  private synchronized @Nullable ServerCall find(Id id) {
    return requests.get(id);
  }

  private synchronized List<ServerCall> snapshot() {
    return List.copyOf(requests.values());
  }
}
