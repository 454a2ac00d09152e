package io.stubwright.ws;

import io.stubwright.RpcChannel;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcLink;
import io.stubwright.RpcTransport;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Timers;
import io.stubwright.ws.RpcWsClient.State;
import io.stubwright.ws.RpcWsClient.TopicGap;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a client connected, one connection after another, until it is closed or gives up. */
final class Reconnector {
  record Hooks(
      List<Consumer<RpcTransport>> onConnect,
      List<Consumer<State>> onStateChange,
      List<Consumer<TopicGap>> onTopicGap) {}

  final Subscriptions subscriptions = new Subscriptions();
  final CompletableFuture<String> closed = new CompletableFuture<>();
  private final ClientSettings settings;
  private final Backoff backoff;
  private final Hooks hooks;

  /** Tells listeners in order, and under no lock. */
  private final Executor events = new SerialExecutor();

  /** Belongs to the try in progress, of which there is one at a time. */
  private final Set<String> refusedPatterns = new HashSet<>();

  private volatile State state = State.RECONNECTING;
  private volatile @Nullable ClientConnection connection;
  private volatile String lastFailure = "";
  private @Nullable Future<?> nextTry;
  private long connectedAt;
  private int failedTries;
  private int waits;

  Reconnector(ClientSettings settings, Backoff backoff, Hooks hooks) {
    this.settings = settings;
    this.backoff = backoff;
    this.hooks = hooks;
  }

  State state() {
    return state;
  }

  /** The channel for a call. A call is never held back for a later connection, or sent again. */
  RpcChannel channel() {
    State now = state;
    ClientConnection current = connection;
    if (now == State.CONNECTED && current != null && current.isReady()) {
      return current.channel;
    }
    throw new RpcClosedException(
        "Not sent: the client is "
            + (now == State.CLOSED ? "closed" : "reconnecting")
            + ": "
            + lastFailure);
  }

  /** Blocks until there is a connection on which the hooks have run, or throws. */
  void connect() {
    ClientConnection fresh = Dialer.dial(settings);
    try {
      adopt(fresh);
      hooks.onConnect.forEach(hook -> hook.accept(fresh.channel));
      subscriptions.restore(fresh.channel, refusedPatterns);
      publish(fresh);
    } catch (Throwable failure) {
      fresh.channel.drain(RpcLink.CloseReason.FAILURE, "The client gave up", Duration.ZERO);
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
    enter(State.CONNECTED);
    TopicGap gap = new TopicGap(subscriptions.patterns(), refusedPatterns);
    refusedPatterns.clear();
    if (!gap.restored().isEmpty() || !gap.refused().isEmpty()) {
      tell(hooks.onTopicGap, gap);
    }
    Futures.whenDone(fresh.channel.whenClosed(), (why, never) -> lost(String.valueOf(why)));
  }

  private void requireNotClosed() {
    if (state == State.CLOSED) {
      throw new RpcClosedException("The client was closed");
    }
  }

  private synchronized void lost(String why) {
    // A server that lets the client in only to drop it is tried ever more slowly.
    if (System.nanoTime() - connectedAt >= backoff.first().toNanos()) {
      waits = 0;
    }
    retryOrGiveUp(why, false);
  }

  private void tryAgain() {
    try {
      requireNotClosed();
      connect();
    } catch (Throwable failure) {
      boolean turnedAway =
          failure instanceof RpcWsHandshakeException refusal
              && (refusal.status() == 401 || refusal.status() == 403);
      synchronized (this) {
        failedTries++;
        retryOrGiveUp(
            Objects.requireNonNullElse(failure.getMessage(), failure.toString()), turnedAway);
      }
    }
  }

  private void retryOrGiveUp(String why, boolean turnedAway) {
    if (state == State.CLOSED) {
      return;
    }
    ClientConnection last = connection;
    if (turnedAway || failedTries >= backoff.tries() || (last != null && last.isReplaced())) {
      Log.warn("The client of " + settings.target() + " has stopped: " + why);
      end(why);
      events.execute(() -> closed.complete(why));
      return;
    }
    Log.debug("The client of " + settings.target() + " will reconnect: " + why);
    lastFailure = why;
    enter(State.RECONNECTING);
    double random = ThreadLocalRandom.current().nextDouble();
    nextTry = Timers.after(backoff.delay(waits++, random), this::tryAgain);
  }

  void close() {
    ClientConnection last;
    synchronized (this) {
      if (state != State.CLOSED) {
        end("The application closed it");
      }
      last = connection;
    }
    if (last != null) {
      last.close();
    }
    closed.complete(lastFailure);
  }

  private void end(String why) {
    lastFailure = why;
    enter(State.CLOSED);
    if (nextTry != null) {
      nextTry.cancel(false);
    }
  }

  private void enter(State next) {
    if (state != next) {
      state = next;
      tell(hooks.onStateChange, next);
    }
  }

  private <T> void tell(List<Consumer<T>> listeners, T event) {
    listeners.forEach(listener -> events.execute(() -> listener.accept(event)));
  }
}
