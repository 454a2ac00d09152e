package io.stubwright;

import io.stubwright.internal.client.Attempt;
import io.stubwright.internal.client.BatchingCarrier;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.client.Client;
import io.stubwright.internal.client.ExchangeCarrier;
import io.stubwright.internal.host.Renewals;
import io.stubwright.internal.host.SendGate;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * For those who write a transport: puts ids, batches, time-outs, cancellation, streams and
 * interceptors on top of something that moves messages. What it returns is thread-safe.
 */
public final class RpcTransports {
  /**
   * A transport that hands its calls to one that {@link RpcTransports#over} made. It has only to
   * return that one's {@link #caller}.
   */
  public interface Forwarding extends RpcTransport {
    @Override
    default RpcBatch batch() {
      return ((RpcTransport) caller()).batch();
    }

    @Override
    default RpcTransport withTimeout(Duration timeout) {
      return ((RpcTransport) caller()).withTimeout(timeout);
    }
  }

  private RpcTransports() {}

  /**
   * A transport on which each message has a response of its own.
   *
   * @param batchWindow how long a call waits for others to share its message; zero for not at all
   */
  public static RpcTransport over(
      RpcSender sender,
      RpcLimits limits,
      List<RpcClientInterceptor> interceptors,
      Duration batchWindow) {
    return over(sender, limits, RpcDialect.STUBWRIGHT, interceptors, batchWindow);
  }

  /** As {@link #over(RpcSender, RpcLimits, List, Duration)}, in this dialect. */
  public static RpcTransport over(
      RpcSender sender,
      RpcLimits limits,
      RpcDialect dialect,
      List<RpcClientInterceptor> interceptors,
      Duration batchWindow) {
    RpcLimits bounds = limits.under(dialect);
    ExchangeCarrier carrier = new ExchangeCarrier(sender, bounds, dialect);
    return new Client(
        batchWindow.isZero() ? carrier : new BatchingCarrier(carrier, batchWindow, bounds),
        bounds,
        dialect,
        interceptors);
  }

  /**
   * A transport that outlives its connections.
   *
   * @param current gives the channel for each call, or throws {@link RpcTransportException}
   */
  public static RpcTransport over(
      Supplier<RpcChannel> current, RpcLimits limits, List<RpcClientInterceptor> interceptors) {
    return over(current, limits, RpcDialect.STUBWRIGHT, interceptors);
  }

  /** As {@link #over(Supplier, RpcLimits, List)}, for channels that have this dialect. */
  public static RpcTransport over(
      Supplier<RpcChannel> current,
      RpcLimits limits,
      RpcDialect dialect,
      List<RpcClientInterceptor> interceptors) {
    Carrier direct = (calls, asBatch) -> current.get().carrier().send(calls, asBatch);
    Carrier carrier = current instanceof SendGate gate ? gated(direct, gate) : direct;
    if (current instanceof Renewals renewals && renewals.renewsSubscriptions()) {
      carrier = new Renewing(carrier, renewals);
    }
    return Client.onConnection(carrier, limits, dialect, interceptors);
  }

  private record Renewing(Carrier next, Renewals renewals) implements Carrier {
    @Override
    public void send(List<Attempt> attempts, boolean asBatch) {
      next.send(attempts, asBatch);
    }
  }

  private static Carrier gated(Carrier direct, SendGate gate) {
    return (calls, asBatch) -> {
      Runnable later =
          () -> direct.sendOrFail(calls.stream().filter(Attempt::isAwaited).toList(), asBatch);
      if (!gate.defers(later)) {
        direct.send(calls, asBatch);
      }
    };
  }
}
