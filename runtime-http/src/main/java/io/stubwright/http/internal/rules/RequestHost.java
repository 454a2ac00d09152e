package io.stubwright.http.internal.rules;

import io.stubwright.RpcExchange;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Timers;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/** What the rules ask of the server that carries a request. */
public interface RequestHost {
  /**
   * Runs the work of a request that has arrived whole, on this thread or later on another.
   *
   * @param isUrgent whether the request must be served even when the server is full or closing. It
   *     may be slow to answer, and is asked only when that matters.
   * @param work blocks while methods do, and may return before the response has ended
   * @throws HttpFault if there is no room; the work then never runs
   */
  void admit(BooleanSupplier isUrgent, Runnable work) throws IOException;

  /** As {@link #admit}, for work that does not block, and so needs no other thread. */
  default void admitHere(BooleanSupplier isUrgent, Runnable work) throws IOException {
    admit(isUrgent, work);
  }

  /** Where the application's code for the request is counted, so that closing can wait for it. */
  OpenWork openWork();

  /** The request is about to run as this exchange, which a server that closes may cancel. */
  void onExchange(RpcExchange exchange);

  /** Runs a heartbeat later. It blocks only if the host's writes do. */
  default Future<?> after(Duration delay, Runnable beat) {
    return Timers.after(delay, beat);
  }

  /** Whether the server is closing. */
  boolean isDraining();
}
