package io.stubwright;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a peer has made on a connection. Requests run side by side. Notifications and
 * hooks take turns on one lane, and a request that finds some there queues behind them to start.
 */
final class IncomingCalls {
  final Decoder decoder;
  private final RpcChannel channel;
  private final Executor lane = new SerialExecutor();
  private final AtomicInteger turnsAhead = new AtomicInteger();

  /** By id; a call whose id is taken is its own key, so that it still counts and can be ended. */
  private final Map<Object, ServerCall> requests = new HashMap<>();

  /** Messages that are not answered, and hooks that have not run. */
  private final AtomicInteger unanswered = new AtomicInteger();

  /** One for the connection until it has ended, and one for each message that still works. */
  private final AtomicInteger sessionHolds = new AtomicInteger(1);

  private volatile boolean refusingRequests;
  private volatile boolean refusingAll;

  IncomingCalls(RpcChannel channel) {
    this.channel = channel;
    this.decoder = new Decoder(channel.endpoint.routes, channel.session.remote().headers());
  }

  /** Called on the inbox. */
  void accept(Message message, int length) {
    ChannelInbound inbound = new ChannelInbound(channel, message, length);
    for (ServerCall call : inbound.calls()) {
      if (call.request.id != null && call.request.problem == null) {
        register(call, call.request.id);
      }
    }
    unanswered.incrementAndGet();
    sessionHolds.incrementAndGet();
    if (inbound.hasNotifications()) {
      takeTurn(inbound::runUntilNotificationsEnd);
    } else if (turnsAhead.get() == 0) {
      Threads.shared().execute(inbound);
    } else {
      lane.execute(() -> Threads.shared().execute(inbound));
    }
  }

  private void register(ServerCall call, Id id) {
    int limit = channel.limits.maxCallsInFlight();
    RpcException refusal = null;
    synchronized (this) {
      if (refusingRequests) {
        refusal = Refusal.overloaded("the connection is closing");
      } else if (requests.size() >= limit) {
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
      call.abort(refusal);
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
      call.abort(Refusal.cancelled());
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

  void releaseSession() {
    if (sessionHolds.decrementAndGet() == 0) {
      channel.session.scope.closeAndLog(null);
    }
  }

  void runConnectHooks() {
    List<Consumer<RpcSession>> hooks = channel.endpoint.options.connectHooks;
    if (hooks.isEmpty()) {
      return;
    }
    unanswered.incrementAndGet();
    takeTurn(
        () -> {
          try {
            hooks.forEach(hook -> hook.accept(channel.session));
          } catch (Throwable failure) {
            refusingAll = true;
            if (!channel.isOver()) {
              Log.error("A connect hook failed", failure);
            }
            channel.end(RpcLink.CloseReason.FAILURE, "A connect hook failed");
          }
          onReplied();
        });
  }

  /** Requests end with the connection. Notifications that have come still run. */
  void end() {
    snapshot().forEach(call -> call.abort(Refusal.cancelled()));
    lane.execute(
        () -> {
          for (Consumer<RpcSession> hook : channel.endpoint.options.disconnectHooks) {
            Log.guard("A disconnect hook", () -> hook.accept(channel.session));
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
