package io.stubwright.ws.internal.client;

import io.stubwright.RpcChannel;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.RpcLink;
import io.stubwright.RpcTransport;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.Renewals;
import io.stubwright.internal.host.SendGate;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.ws.RpcWsHandshakeException;
import io.stubwright.ws.internal.protocol.RetryAfter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Keeps a client connected, one connection after another, until it is closed or gives up. */
public final class Reconnector
    implements Supplier<RpcChannel>, SendGate, Renewals, ClientConnection.Owner {
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  /** A server closes within a second of its notice, unless a call has crossed the notice. */
  private static final Duration HOLD_AFTER_NOTICE = Duration.ofMillis(1500);

  /** Whether calls can be made. */
  public enum Status {
    CONNECTED,
    RECONNECTING,
    CLOSED
  }

  /**
   * The application's callbacks.
   *
   * @param onTopicGap told the patterns that are delivered again, and those that were refused
   * @param onSubscriptionGap null if subscriptions end with their connection
   */
  public record Hooks(
      List<Consumer<RpcTransport>> onConnect,
      List<Consumer<Status>> onStatusChange,
      List<BiConsumer<Set<String>, Set<String>>> onTopicGap,
      @Nullable BiConsumer<String, JsonNode> onSubscriptionGap) {}

  private final Subscriptions subscriptions = new Subscriptions();
  private final CompletableFuture<String> closed = new CompletableFuture<>();
  private final ClientSettings settings;
  private final Backoff backoff;
  private final Hooks hooks;
  private final HeldCalls held;

  /** Of all its connections, since one that has ended may have left some. */
  private final OpenWork openWork = new OpenWork();

  /** Tells listeners in order, and under no lock. */
  private final Executor events = new SerialExecutor();

  /** Belongs to the try in progress, of which there is one at a time. */
  private final Set<String> refusedPatterns = new HashSet<>();

  private volatile Status status = Status.RECONNECTING;
  private volatile @Nullable ClientConnection connection;
  private volatile String lastFailure = "";
  private @Nullable Future<?> nextTry;
  private CompletableFuture<@Nullable Void> nextConnection = new CompletableFuture<>();
  private long connectedAt;
  private int failedTries;
  private int waits;

  public Reconnector(ClientSettings settings, Backoff backoff, Hooks hooks) {
    this.settings = settings;
    this.backoff = backoff;
    this.hooks = hooks;
    this.held = new HeldCalls(settings.limits().maxCallsInFlight());
  }

  public Status status() {
    return status;
  }

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  @Override
  public void onRetiring() {
    if (backoff.tries() > 0 && status == Status.CONNECTED) {
      held.hold(HOLD_AFTER_NOTICE);
    }
  }

  @Override
  public void onTopicGap() {
    tellOfGap(subscriptions.patterns(), Set.of());
  }

  @Override
  public boolean renewsSubscriptions() {
    return hooks.onSubscriptionGap != null;
  }

  @Override
  public synchronized CompletableFuture<@Nullable Void> whenConnected() {
    ClientConnection current = connection;
    boolean usable =
        status == Status.CONNECTED && current != null && current.channel().session().isOpen();
    return usable ? Futures.done() : nextConnection;
  }

  @Override
  public void onSubscriptionGap(String method, JsonNode params) {
    Objects.requireNonNull(hooks.onSubscriptionGap).accept(method, params);
  }

  public void subscribe(String pattern) {
    awaitNextConnection();
    subscriptions.add(pattern);
  }

  public void unsubscribe(String pattern) {
    try {
      subscriptions.remove(pattern);
    } catch (RpcException refusal) {
      if (refusal.code() != RpcException.OVERLOADED || !held.isHolding()) {
        throw refusal;
      }
      // The connection is about to close for its age, and the next one will not have the pattern.
      awaitNextConnection();
    }
  }

  /** Returns at once unless a connection is being replaced for its age. */
  private void awaitNextConnection() {
    held.awaitRelease(HOLD_AFTER_NOTICE.plus(settings.connectTimeout()));
  }

  public Set<String> subscriptions() {
    return subscriptions.patterns();
  }

  public CompletableFuture<String> whenClosed() {
    return closed.copy();
  }

  @Override
  public boolean defers(Runnable send) {
    return held.defers(send);
  }

  /** The channel for a call. No call is ever sent again. */
  @Override
  public RpcChannel get() {
    Status now = status;
    ClientConnection current = connection;
    if (now == Status.CONNECTED && current != null && current.isReady()) {
      return current.channel();
    }
    throw RpcClosedException.notSent(
        "Not sent: the client of "
            + settings.target()
            + " is "
            + (now == Status.CLOSED ? "closed" : "reconnecting")
            + ": "
            + lastFailure);
  }

  /** Blocks until there is a connection on which the hooks have run, or throws. */
  public void connect() {
    ClientConnection fresh = Dialer.dial(settings, this);
    try {
      adopt(fresh);
      hooks.onConnect.forEach(hook -> hook.accept(fresh.channel()));
      subscriptions.restore(fresh.channel(), refusedPatterns);
      publish(fresh);
    } catch (Throwable failure) {
      fresh.channel().drain(RpcLink.CloseReason.FAILURE, "The client gave up", Duration.ZERO);
      throw failure;
    }
  }

  /** From here on {@link #close} finds it. */
  private synchronized void adopt(ClientConnection fresh) {
    requireNotClosed();
    connection = fresh;
  }

  private synchronized void publish(ClientConnection fresh) {
    requireNotClosed();
    connectedAt = System.nanoTime();
    failedTries = 0;
    fresh.markReady();
    enter(Status.CONNECTED);
    nextConnection.complete(null);
    nextConnection = new CompletableFuture<>();
    releaseHeldCalls();
    Set<String> restored = subscriptions.patterns();
    if (!restored.isEmpty() || !refusedPatterns.isEmpty()) {
      tellOfGap(restored, Set.copyOf(refusedPatterns));
    }
    refusedPatterns.clear();
    Futures.whenDone(
        fresh.channel().whenClosed(), (why, never) -> lost(fresh, String.valueOf(why)));
  }

  private void requireNotClosed() {
    if (status == Status.CLOSED) {
      throw RpcClosedException.notSent("The client was closed");
    }
  }

  private synchronized void lost(ClientConnection gone, String why) {
    // A server that lets the client in only to drop it is tried ever more slowly.
    if (System.nanoTime() - connectedAt >= backoff.first().toNanos()) {
      waits = 0;
    }
    if (status == Status.CLOSED) {
      return;
    } else if (gone.isReplaced() || backoff.tries() == 0) {
      giveUp(why);
    } else if (gone.isRetired()) {
      held.hold(settings.connectTimeout());
      tryAfter(Duration.ZERO, why);
    } else {
      backOff(Duration.ZERO, why);
    }
  }

  private void tryAgain() {
    try {
      requireNotClosed();
      connect();
    } catch (Throwable failure) {
      onFailedTry(failure);
      if (failure instanceof Error || failure.getCause() instanceof Error) {
        Log.error("A try to reconnect to " + settings.target() + " failed", failure);
      }
    }
  }

  private synchronized void onFailedTry(Throwable failure) {
    if (status == Status.CLOSED) {
      return;
    }
    String why = Objects.requireNonNullElseGet(failure.getMessage(), failure::toString);
    boolean turnedAway =
        failure instanceof RpcWsHandshakeException refusal
            && (refusal.status() == 401 || refusal.status() == 403);
    ClientConnection last = connection;
    failedTries++;
    if (turnedAway || failedTries >= backoff.tries() || (last != null && last.isReplaced())) {
      giveUp(why);
    } else {
      backOff(RetryAfter.of(failure).orElse(Duration.ZERO), why);
    }
  }

  private void backOff(Duration atLeast, String why) {
    Duration delay = backoff.delay(waits++, ThreadLocalRandom.current().nextDouble());
    tryAfter(delay.compareTo(atLeast) < 0 ? atLeast : delay, why);
    releaseHeldCalls();
  }

  private void tryAfter(Duration delay, String why) {
    lastFailure = why;
    try {
      enter(Status.RECONNECTING);
      nextTry = Timers.after(delay, this::tryAgain);
    } catch (RuntimeException | Error failure) {
      // With no try to come, it must not go on saying that it reconnects.
      giveUp("It could not try again: " + failure);
      return;
    }
    Log.debug("The client of " + settings.target() + " will reconnect: " + why);
  }

  private void giveUp(String why) {
    end(why);
    events.execute(() -> closed.complete(why));
    releaseHeldCalls();
    Log.warn("The client of " + settings.target() + " has stopped: " + why);
  }

  /** On another thread, since sending runs the message format and this one holds the lock. */
  private void releaseHeldCalls() {
    held.releaseOn(Threads.urgent());
  }

  public void close() {
    long deadline = System.nanoTime() + CLOSE_GRACE.toNanos();
    // These calls were made before the close, so they get their grace on the next connection.
    held.awaitRelease(CLOSE_GRACE.dividedBy(2));
    ClientConnection last;
    synchronized (this) {
      if (status != Status.CLOSED) {
        end("The application closed it");
      }
      last = connection;
    }
    releaseHeldCalls();
    if (last != null) {
      last.close(Duration.ofNanos(Math.max(0, deadline - System.nanoTime())));
    }
    closed.complete(lastFailure);
    openWork.finish("The client of " + settings.target(), deadline);
  }

  private void end(String why) {
    lastFailure = why;
    enter(Status.CLOSED);
    nextConnection.completeExceptionally(
        new RpcClosedException("The client of " + settings.target() + " has stopped: " + why));
    if (nextTry != null) {
      nextTry.cancel(false);
    }
  }

  private void enter(Status next) {
    if (status != next) {
      status = next;
      hooks.onStatusChange.forEach(listener -> events.execute(() -> listener.accept(next)));
    }
  }

  private void tellOfGap(Set<String> restored, Set<String> refused) {
    hooks.onTopicGap.forEach(listener -> events.execute(() -> listener.accept(restored, refused)));
  }
}
