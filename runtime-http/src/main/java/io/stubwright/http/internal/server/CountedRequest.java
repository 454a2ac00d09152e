package io.stubwright.http.internal.server;

import io.stubwright.RpcExchange;
import io.stubwright.http.internal.rules.RequestHost;
import io.stubwright.http.internal.server.Capacity.Phase;
import io.stubwright.internal.host.OpenWork;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A request as its server counts it, and as one that closes waits for it. Thread-safe. */
abstract class CountedRequest implements RequestHost {
  private final Capacity capacity;
  private final OpenWork openWork;
  private volatile Phase phase = Phase.ARRIVING;
  private volatile @Nullable RpcExchange exchange;
  private volatile boolean answered;
  private volatile boolean cancelled;

  CountedRequest(Capacity capacity, OpenWork openWork) {
    this.capacity = capacity;
    this.openWork = openWork;
  }

  /** Ends a read or a write that is under way, and the request with it. */
  abstract void drop();

  /**
   * Takes a place in service, or throws {@link io.stubwright.http.internal.rules.HttpFault}.
   *
   * @return whether so many are in service that this one should not hold a platform thread
   */
  final boolean enterService(BooleanSupplier isUrgent) {
    // Set before the capacity is asked, so that a server that starts to close either waits for
    // this request or refuses it.
    phase = Phase.IN_SERVICE;
    Phase next = Phase.ARRIVING;
    try {
      next = capacity.admit(isUrgent);
    } finally {
      phase = next;
    }
    return capacity.prefersVirtualThreads() && !isUrgent.getAsBoolean();
  }

  @Override
  public final OpenWork openWork() {
    return openWork;
  }

  @Override
  public final void onExchange(RpcExchange running) {
    exchange = running;
    if (cancelled) {
      running.cancel();
    }
  }

  @Override
  public final boolean isDraining() {
    return capacity.isDraining();
  }

  /** Nothing more will be written. */
  public final void answered() {
    answered = true;
  }

  final Phase phase() {
    return phase;
  }

  final boolean isAnswered() {
    return answered;
  }

  /** Whether a server that closes has to wait for it. */
  final boolean awaitsAnswer() {
    return phase == Phase.IN_SERVICE && !answered;
  }

  /** Whether the calling thread is running one of this request's methods. */
  final boolean waitsForThisThread() {
    return exchange instanceof OpenWork.Item item && item.waitsForThisThread();
  }

  final String describe() {
    return exchange instanceof OpenWork.Item item ? item.describe() : "a request";
  }

  final void cancel() {
    cancelled = true;
    RpcExchange running = exchange;
    if (running != null) {
      running.cancel();
    }
  }
}
