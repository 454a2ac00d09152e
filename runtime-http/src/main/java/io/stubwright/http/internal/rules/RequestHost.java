package io.stubwright.http.internal.rules;

import io.stubwright.RpcExchange;
import io.stubwright.internal.host.OpenWork;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** What the rules ask of the server that carries a request. */
public interface RequestHost {
  /** What is left to do for a request that has arrived. It blocks until the response has ended. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  /**
   * For a server that keeps its own bounds and does its own closing. It serves any number of
   * requests.
   */
  static RequestHost unbounded() {
    OpenWork open = new OpenWork();
    return new RequestHost() {
      @Override
      public void admit(BooleanSupplier isUrgent, Work work) throws IOException {
        work.run();
      }

      @Override
      public OpenWork openWork() {
        return open;
      }
    };
  }

  /**
   * Runs the work of a request that has arrived whole, on this thread or later on another.
   *
   * @param isUrgent whether the request must be served even when the server is full or closing. It
   *     may be slow to answer, and is asked only when that matters.
   * @throws HttpFault if there is no room; the work then never runs
   */
  void admit(BooleanSupplier isUrgent, Work work) throws IOException;

  /** Where the application's code for the request is counted, so that closing can wait for it. */
  OpenWork openWork();

  /** The request is about to run as this exchange, which a server that closes may cancel. */
  default void onExchange(RpcExchange exchange) {}

  /** Whether the server is closing. */
  default boolean isDraining() {
    return false;
  }
}
