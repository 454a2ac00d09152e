package io.stubwright;

import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Id;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends each message as an exchange with a response of its own, as over HTTP. */
final class ExchangeCarrier implements Carrier {
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(5);

  private final RpcSender sender;
  private final RpcLimits limits;
  private final String cancelKey = Ids.secret();
  private final AtomicLong lastId = new AtomicLong();
  private final AtomicInteger inFlight = new AtomicInteger();

  ExchangeCarrier(RpcSender sender, RpcLimits limits) {
    this.sender = sender;
    this.limits = limits;
  }

  @Override
  public void send(List<Attempt> attempts, boolean asBatch) {
    List<Attempt> admitted = new ArrayList<>(attempts.size());
    RpcHeaders arguments = RpcHeaders.empty();
    for (Attempt attempt : attempts) {
      RpcHeaders own = attempt.call.argumentHeaders;
      if (!arguments.agreesWith(own)) {
        attempt.fail(
            new IllegalArgumentException(
                attempt.call.method()
                    + " has a header or cookie argument that an earlier call of its batch gives"
                    + " another value, and a batch is one request"));
      } else if (attempt.isAwaited() && takePlace(attempt)) {
        arguments = arguments.with(own);
        admitted.add(attempt);
      }
    }
    if (!admitted.isEmpty()) {
      RpcHeaders headers = arguments.with(RpcExchange.CANCEL_KEY_HEADER, cancelKey);
      long firstId = lastId.getAndAdd(admitted.size()) + 1;
      start(new OutgoingExchange(admitted, firstId, asBatch, headers, limits), admitted, firstId);
    }
  }

  private boolean takePlace(Attempt attempt) {
    if (inFlight.incrementAndGet() > limits.maxCallsInFlight()) {
      inFlight.decrementAndGet();
      attempt.fail(
          new RpcBackPressureException(limits.maxCallsInFlight() + " calls are already in flight"));
      return false;
    }
    attempt.onEnd(inFlight::decrementAndGet);
    return true;
  }

  private void start(OutgoingExchange exchange, List<Attempt> attempts, long firstId) {
    CompletableFuture<@Nullable Void> response = sender.send(exchange);
    Futures.whenDone(response, (unused, failure) -> exchange.end(failure));
    for (int i = 0; i < attempts.size(); i++) {
      Attempt attempt = attempts.get(i);
      Id id = Id.of(firstId + i);
      attempt.onAbandoned(
          () -> {
            if (attempts.stream().noneMatch(Attempt::isAwaited)) {
              response.cancel(true);
            }
            if (!attempt.isNotification()) {
              // Elsewhere, since sending asks the application for its headers.
              Threads.shared().execute(() -> sendCancel(id, exchange.headers()));
            }
          });
    }
  }

  /** A server cannot tell that a caller has hung up until it writes, so it is told. */
  private void sendCancel(Id id, RpcHeaders headers) {
    CompletableFuture<@Nullable Void> sent =
        sender.send(
            new Cancel(limits.writer.cancel(id), headers.without(RpcExchange.TIMEOUT_HEADER)));
    Future<?> timer = Timers.after(CANCEL_TIMEOUT, () -> sent.cancel(true));
    Futures.whenDone(sent, (unused, failure) -> timer.cancel(false));
  }

  private static final class Cancel implements RpcSender.Outgoing {
    private final byte[] body;
    private final RpcHeaders headers;

    Cancel(byte[] body, RpcHeaders headers) {
      this.body = body;
      this.headers = headers;
    }

    @Override
    public byte[] body() {
      return body;
    }

    @Override
    public RpcHeaders headers() {
      return headers;
    }

    @Override
    public boolean isReadOnly() {
      return false;
    }

    @Override
    public boolean expectsItems() {
      return false;
    }

    @Override
    public CompletableFuture<@Nullable Void> deliver(byte[] message) {
      return Futures.done();
    }
  }
}
