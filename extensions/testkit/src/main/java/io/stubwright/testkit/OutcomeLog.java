package io.stubwright.testkit;

import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.RpcOutcome;
import io.stubwright.testkit.RpcTestKit.ErrorResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The errors that the calls of one test ended in, and the check of them after the test.
 * Thread-safe.
 */
final class OutcomeLog {
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final List<ErrorResponse> errors = new ArrayList<>();

  /** The lines of the report, and how often each came. */
  private final Map<String, Integer> faults = new LinkedHashMap<>();

  private final List<Throwable> stacks = new ArrayList<>();
  private int openWork;

  Consumer<RpcOutcome> observe(RpcContext call) {
    Runnable done = startWork();
    return outcome -> {
      outcome.error().ifPresent(error -> note(call.method(), error, outcome));
      done.run();
    };
  }

  /** Notes work that the check must wait for. Run the result when that work has ended. */
  synchronized Runnable startWork() {
    openWork++;
    return this::endWork;
  }

  /** Waits for a second at most, because a test may leave a stream or a future open. */
  synchronized void awaitOpenWork() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE_NANOS;
    for (long left = GRACE_NANOS; openWork > 0 && left > 0; left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  synchronized List<ErrorResponse> errors() {
    return List.copyOf(errors);
  }

  /** Throws one report of all faults, with the stack of each unexpected exception. */
  synchronized void check() {
    if (faults.isEmpty()) {
      return;
    }
    StringBuilder report = new StringBuilder("The endpoint broke its contract:");
    faults.forEach(
        (fault, times) ->
            report.append("\n  ").append(fault).append(times > 1 ? " (" + times + " times)" : ""));
    report.append(
        "\nDeclare each error in the method's throws clause, in @RpcService(errors) or on the"
            + " endpoint. If this test means to cause it, add @AllowUndeclaredErrors.");
    AssertionError failure =
        new AssertionError(report.toString(), stacks.isEmpty() ? null : stacks.get(0));
    stacks.stream().skip(1).forEach(failure::addSuppressed);
    throw failure;
  }

  private synchronized void endWork() {
    openWork--;
    notifyAll();
  }

  private synchronized void note(String method, RpcException error, RpcOutcome outcome) {
    String message = String.valueOf(error.getMessage());
    errors.add(new ErrorResponse(method, error.code(), message, error.data()));
    Throwable unexpected = outcome.unexpected().orElse(null);
    if (unexpected != null) {
      if (faults.merge(method + " threw " + unexpected, 1, Integer::sum) == 1) {
        stacks.add(unexpected);
      }
    } else if (outcome.isUndeclared()) {
      Object declared = outcome.declaredCodes().isEmpty() ? "none" : outcome.declaredCodes();
      faults.merge(
          "%s returned the undeclared error %s (%s); it declares %s"
              .formatted(method, error.code(), message, declared),
          1,
          Integer::sum);
    }
  }
}
