package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.RpcSession;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.hub.Membership;
import io.stubwright.internal.server.IncomingMessage;
import io.stubwright.internal.session.Session;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the application's code around a connection's calls: its connect hooks, its disconnect hooks,
 * and last the closers of its dependencies. Until those have run, the connection is open work.
 */
final class SessionLifecycle implements OpenWork.Item {
  private final ConnectionControl connection;
  private final Session session;
  private final Membership membership;
  private final SessionSettings settings;
  private final Lane lane;
  private final OpenWork openWork;
  private final @Nullable TopicGapListener gapListener;
  private final CompletableFuture<@Nullable Void> connected = new CompletableFuture<>();
  private final AtomicBoolean gapPending = new AtomicBoolean();

  /** The messages whose work has not ended, and which may still use the session's dependencies. */
  private final Set<IncomingMessage> inService = new LinkedHashSet<>();

  /** What each thread that runs a hook or closer is doing, for the log. */
  private final Map<Thread, String> running = new ConcurrentHashMap<>(2);

  private boolean disconnected;
  private volatile boolean refused;

  SessionLifecycle(
      ConnectionControl connection,
      Session session,
      Membership membership,
      SessionSettings settings,
      Lane lane,
      OpenWork openWork,
      @Nullable TopicGapListener gapListener) {
    this.connection = connection;
    this.session = session;
    this.membership = membership;
    this.settings = settings;
    this.lane = lane;
    this.openWork = openWork;
    this.gapListener = gapListener;
  }

  /**
   * Starts the connect hooks. On the side that dialled they hold nothing up, or the hooks of the
   * two sides could wait for each other.
   */
  void start(boolean dialled) {
    openWork.begin(this);
    if (settings.connectHooks().isEmpty()) {
      membership.letIn();
      connected.complete(null);
      return;
    }
    membership.announce();
    Runnable hooks = () -> run("A connect hook", this::runConnectHooks);
    if (dialled) {
      Threads.shared().execute(hooks);
    } else {
      lane.takeTurn(hooks);
    }
  }

  private void runConnectHooks() {
    try {
      Throwable refusal = session.identity().refusal();
      if (refusal != null) {
        throw refusal;
      }
      membership.runHooks(() -> settings.connectHooks().forEach(hook -> hook.accept(session)));
      membership.letIn();
    } catch (Throwable failure) {
      refused = true;
      if (!connection.isOver()) {
        Log.error("A connect hook failed", failure);
      }
      connection.end(RpcLink.CloseReason.FAILURE, "A connect hook failed");
    }
    connected.complete(null);
    connection.closeIfIdle();
  }

  boolean isConnecting() {
    return !connected.isDone();
  }

  /** Whether a connect hook has refused the peer. */
  boolean isRefused() {
    return refused;
  }

  /** Gaps that are reported while one waits its turn count as that one. */
  void onTopicGap() {
    if (gapListener != null && !gapPending.getAndSet(true)) {
      lane.takeTurn(
          () -> {
            gapPending.set(false);
            run("A listener for topic gaps", gapListener::onTopicGap);
          });
    }
  }

  synchronized void hold(IncomingMessage message) {
    inService.add(message);
  }

  void release(IncomingMessage message) {
    boolean last;
    synchronized (this) {
      last = inService.remove(message) && inService.isEmpty() && disconnected;
    }
    if (last) {
      closeDependencies();
    }
  }

  /** Runs the disconnect hooks, after the notifications that have come. */
  void end() {
    lane.takeTurn(
        () -> {
          connected.join();
          for (Consumer<RpcSession> hook : settings.disconnectHooks()) {
            run("A disconnect hook", () -> hook.accept(session));
          }
          boolean last;
          synchronized (this) {
            disconnected = true;
            last = inService.isEmpty();
          }
          if (last) {
            closeDependencies();
          }
        });
  }

  private void closeDependencies() {
    run("The closing of dependencies", session::closeDependencies);
    openWork.end(this);
  }

  private void run(String what, Runnable code) {
    running.put(Thread.currentThread(), what);
    session.identity().context().run(() -> Log.guard(what, code));
    running.remove(Thread.currentThread());
  }

  @Override
  public synchronized String describe() {
    List<String> parts = new ArrayList<>();
    running.values().forEach(what -> parts.add(what.toLowerCase(Locale.ROOT)));
    if (!inService.isEmpty()) {
      String more = inService.size() == 1 ? "" : " and " + (inService.size() - 1) + " more";
      parts.add("a call of " + inService.iterator().next().describeMethods() + more);
    }
    return (parts.isEmpty() ? "the end" : String.join(" and ", parts)) + " of a connection";
  }

  @Override
  public boolean waitsForThisThread() {
    return running.containsKey(Thread.currentThread())
        || session.equals(IncomingMessage.sessionOfThisThread());
  }
}
