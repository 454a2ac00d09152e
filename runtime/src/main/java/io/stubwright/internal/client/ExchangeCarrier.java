package io.stubwright.internal.client;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcDialect;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.client.RequestMessage.Packing;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends each message as an exchange with a response of its own, as over HTTP. */
public final class ExchangeCarrier implements Carrier {
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(5);

  private final RpcSender sender;
  private final RpcLimits limits;
  private final MessageWriter writer;
  private final RpcDialect dialect;

  /** Empty if no cancel is sent. */
  private final RpcHeaders cancelKey;

  private final AtomicLong lastId = new AtomicLong();
  private final AtomicInteger inFlight = new AtomicInteger();

  public ExchangeCarrier(RpcSender sender, RpcLimits limits, RpcDialect dialect) {
    this.sender = sender;
    this.limits = limits;
    this.dialect = dialect;
    this.writer = new MessageWriter(limits.maxNesting(), dialect);
    this.cancelKey =
        dialect.cancel() == RpcDialect.Cancel.NONE
            ? RpcHeaders.empty()
            : RpcHeaders.of(RpcExchange.CANCEL_KEY_HEADER, Ids.secret());
  }

  @Override
  public RpcHeaders callerHeaders() {
    return sender.callerHeaders();
  }

  @Override
  public RpcHeaders retryHeaders(RpcHeaders headers) {
    return sender.retryHeaders(headers);
  }

  @Override
  public void send(List<Attempt> attempts, boolean asBatch) {
    if (!asBatch) {
      if (admit(attempts.get(0))) {
        var unused = start(attempts, Packing.SINGLE, () -> {});
      }
      return;
    }
    // A request has one set of headers, and no call may travel under those of another.
    Deque<List<Attempt>> requests = new ArrayDeque<>();
    Map<CallerHeaders, RpcHeaders> arguments = new HashMap<>();
    for (Attempt attempt : attempts) {
      RpcHeaders own = attempt.argumentHeaders();
      RpcHeaders earlier = arguments.getOrDefault(attempt.callerHeaders(), RpcHeaders.empty());
      if (!Access.get().contains(earlier.with(own), earlier)) {
        attempt.fail(
            new IllegalArgumentException(
                attempt.method()
                    + " has a header or cookie argument that an earlier call of its batch gives"
                    + " another value"));
      } else if (admit(attempt)) {
        arguments.put(attempt.callerHeaders(), earlier.with(own));
        if (requests.isEmpty()
            || !requests.getLast().get(0).batchHeaders().equals(attempt.batchHeaders())) {
          requests.add(new ArrayList<>());
        }
        requests.getLast().add(attempt);
      }
    }
    startInTurn(requests);
  }

  /** A batch's calls run in order, so each of its requests waits for the response to the last. */
  private void startInTurn(Deque<List<Attempt>> requests) {
    while (!requests.isEmpty()) {
      List<Attempt> awaited = requests.remove().stream().filter(Attempt::isAwaited).toList();
      CompletableFuture<@Nullable Void> response =
          awaited.isEmpty() ? Futures.done() : start(awaited, Packing.BATCH, () -> {});
      if (!response.isDone()) {
        Futures.whenDone(response, (unused, failure) -> startInTurn(requests));
        return;
      }
    }
  }

  /**
   * Sends calls that a batch window has put together, and that have the same headers. If the server
   * refuses the batch as a whole, {@code onRefused} runs and each call is sent alone.
   */
  void sendPooled(List<Attempt> attempts, Runnable onRefused) {
    List<Attempt> admitted = new ArrayList<>(attempts);
    admitted.removeIf(attempt -> !admit(attempt));
    if (!admitted.isEmpty()) {
      var unused =
          start(admitted, admitted.size() == 1 ? Packing.SINGLE : Packing.POOLED, onRefused);
    }
  }

  private boolean admit(Attempt attempt) {
    if (!attempt.isAwaited()) {
      return false;
    } else if (attempt.subscription() != null) {
      attempt.fail(
          RpcTransportException.notSent(
              "Not sent: "
                  + attempt.method()
                  + " is a subscription, which needs a connection such as a WebSocket"));
      return false;
    } else if (inFlight.incrementAndGet() > limits.maxCallsInFlight()) {
      inFlight.decrementAndGet();
      attempt.fail(
          RpcBackPressureException.notSent(
              limits.maxCallsInFlight() + " calls are already in flight"));
      return false;
    }
    attempt.onEnd(inFlight::decrementAndGet);
    return true;
  }

  /** Returns a future that is done when the response is over, however it ended. */
  private CompletableFuture<@Nullable Void> start(
      List<Attempt> attempts, Packing packing, Runnable onRefused) {
    long firstId = lastId.getAndAdd(attempts.size()) + 1;
    RequestMessage exchange;
    CompletableFuture<@Nullable Void> response;
    try {
      exchange = new RequestMessage(attempts, firstId, packing, cancelKey, limits, dialect);
      response = sender.send(exchange);
    } catch (RuntimeException failure) {
      attempts.forEach(attempt -> attempt.fail(failure));
      return Futures.done();
    }
    // Before the response is awaited, since a call that is sent again replaces what is set here.
    cancelWhenAbandoned(attempts, firstId, exchange, response);
    Futures.whenDone(
        response,
        (unused, failure) -> {
          if (exchange.isRefusedAsPool(failure)) {
            onRefused.run();
            sendEachAlone(attempts);
          } else {
            exchange.end(failure);
          }
        });
    return response;
  }

  private void sendEachAlone(List<Attempt> attempts) {
    for (Attempt attempt : attempts) {
      if (attempt.isAwaited()) {
        var unused = start(List.of(attempt), Packing.SINGLE, () -> {});
      }
    }
  }

  private void cancelWhenAbandoned(
      List<Attempt> attempts,
      long firstId,
      RequestMessage exchange,
      CompletableFuture<@Nullable Void> response) {
    for (int i = 0; i < attempts.size(); i++) {
      Attempt attempt = attempts.get(i);
      Id id = Id.of(firstId + i);
      attempt.onAbandoned(
          () -> {
            if (attempts.stream().noneMatch(Attempt::isAwaited)) {
              response.cancel(true);
            }
            if (!attempt.isNotification() && !cancelKey.isEmpty()) {
              // On another thread, so that a caller who gives up does not wait for it.
              Threads.shared().execute(() -> sendCancel(id, exchange.headers()));
            }
          });
    }
  }

  /** A server cannot tell that a caller has hung up until it writes, so it is told. */
  private void sendCancel(Id id, RpcHeaders headers) {
    CompletableFuture<@Nullable Void> sent =
        sender.send(
            new Cancel(
                writer.cancel(id), Access.get().without(headers, RpcExchange.TIMEOUT_HEADER)));
    Future<?> timer = Timers.after(CANCEL_TIMEOUT, () -> sent.cancel(true));
    Futures.whenDone(sent, (unused, failure) -> timer.cancel(false));
  }

  private final class Cancel implements RpcSender.Outgoing {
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
      return dialect.alwaysAcceptsEvents();
    }

    @Override
    public CompletableFuture<@Nullable Void> deliver(byte[] message) {
      return Futures.done();
    }
  }
}
