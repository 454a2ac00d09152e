package io.stubwright.internal.client;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.internal.host.Renewals;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What a subscription adds to an outgoing call: the moment at which it has its id, the call that
 * ends it, and its renewal on another connection. Each attempt lasts as long as its id does.
 */
public final class ClientSubscription {
  /** How often a renewal or an unsubscribe is tried that is refused for a passing reason. */
  private static final int MOST_TRIES = 10;

  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

  /** Completes when the first id has come, or as the call does if none comes. */
  final CompletableFuture<@Nullable Void> opened = new CompletableFuture<>();

  private final ClientCall<?> call;
  private final Client client;
  private final MethodSpec.Subscription names;
  private final ItemQueue items;
  private volatile boolean hadId;
  private volatile boolean hasId;
  private volatile int failedRenewals;

  ClientSubscription(
      ClientCall<?> call, Client client, MethodSpec.Subscription names, ItemQueue items) {
    this.call = call;
    this.client = client;
    this.names = names;
    this.items = items;
  }

  public MethodSpec.Subscription names() {
    return names;
  }

  public ItemQueue items() {
    return items;
  }

  /** Whether the last attempt got an id, so that another would hide a gap in the items. */
  boolean hasId() {
    return hasId;
  }

  /** An attempt has its id, and none of its items has been offered yet. Runs no user code. */
  public void onId() {
    Renewals renewals = client.carrier.renewals();
    if (hadId && renewals != null) {
      items.holdNewItems();
      Threads.shared().execute(() -> tellOfGap(renewals));
    }
    failedRenewals = 0;
    hasId = true;
    hadId = true;
  }

  private void tellOfGap(Renewals renewals) {
    Log.guard(
        "A listener for subscription gaps",
        () -> renewals.onSubscriptionGap(call.method(), call.params()));
    items.releaseNewItems();
  }

  /** The call has ended. Whoever got an id learns of a failure after the items before it. */
  void onEnd(@Nullable Throwable failure) {
    if (!hadId) {
      Futures.settle(opened, null, failure);
    } else if (!opened.isDone()) {
      Threads.shared().execute(() -> opened.complete(null));
    }
  }

  /** Returns whether the call goes on after this failure, with {@code again} on a connection. */
  @SuppressWarnings("FutureReturnValueIgnored") // A try does nothing once the call has ended.
  boolean renewsAfter(Throwable failure, Runnable again) {
    Renewals renewals = client.carrier.renewals();
    if (renewals == null || !hadId || call.result.isDone()) {
      return false;
    }
    Duration pause;
    if (failure instanceof RpcClosedException) {
      pause = hasId ? Duration.ZERO : PAUSE;
    } else {
      pause = hasId ? null : pauseAfter(failure);
    }
    int tries = hasId ? 0 : failedRenewals + 1;
    if (pause == null || tries == MOST_TRIES) {
      return false;
    }
    failedRenewals = tries;
    hasId = false;
    Timers.after(pause, () -> renewWhenConnected(renewals, again));
    return true;
  }

  private void renewWhenConnected(Renewals renewals, Runnable again) {
    Futures.whenDone(
        renewals.whenConnected(),
        (nothing, gone) ->
            Threads.shared()
                .execute(gone == null ? again : () -> call.result.completeExceptionally(gone)));
  }

  /**
   * Calls the method that ends it. Runs no user code on this thread.
   *
   * @param connection the one that the id belongs to, which need not be the client's current one
   * @param done runs when it is answered or given up
   */
  public void unsubscribe(Carrier connection, Id id, Runnable done) {
    Request<@Nullable Void> request =
        new Request<>(
            MethodSpec.builder(names.unsubscribe(), MethodSpec.Shape.VALUE, MethodSpec.VOID)
                .params()
                .build(),
            out -> {
              out.beginArray();
              id.writeTo(out);
              out.endArray();
            });
    Runnable send = () -> send(client.over(connection), request, 1, done);
    if (client.interceptors.isEmpty()) {
      send.run();
    } else {
      Threads.shared().execute(send);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The tries end with the connection.
  private void send(Client via, Request<@Nullable Void> request, int tries, Runnable done) {
    Futures.whenDone(
        via.callAsync(request),
        (nothing, failure) -> {
          Duration pause = failure == null || tries == MOST_TRIES ? null : pauseAfter(failure);
          if (pause != null) {
            Timers.after(pause, () -> send(via, request, tries + 1, done));
            return;
          }
          if (failure != null && !(failure instanceof RpcClosedException)) {
            Log.warn(
                names.unsubscribe()
                    + " failed, so the peer may go on sending items: "
                    + Text.quoted(String.valueOf(failure.getMessage())));
          }
          done.run();
        });
  }

  /** Null unless the failure says "not now". */
  private static @Nullable Duration pauseAfter(Throwable failure) {
    if (failure instanceof RpcException refusal
        && (refusal.code() == RpcException.RATE_LIMITED
            || refusal.code() == RpcException.OVERLOADED)) {
      long millis = Refusal.retryAfterMillis(refusal);
      return millis < 0
          ? PAUSE
          : Duration.ofMillis(Math.max(1, Math.min(millis, LONGEST_PAUSE.toMillis())));
    }
    return failure instanceof RpcBackPressureException ? PAUSE : null;
  }
}
