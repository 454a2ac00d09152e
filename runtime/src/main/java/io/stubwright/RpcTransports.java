package io.stubwright;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * For those who write a transport: puts ids, batches, time-outs, cancellation, streams and
 * interceptors on top of something that moves messages. What it returns is thread-safe.
 */
public final class RpcTransports {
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
    Carrier carrier = new ExchangeCarrier(sender, limits);
    return new Client(
        batchWindow.isZero() ? carrier : new BatchingCarrier(carrier, batchWindow, limits),
        limits,
        interceptors);
  }

  /**
   * A transport that outlives its connections.
   *
   * @param current gives the channel for each call, or throws {@link RpcTransportException}
   */
  public static RpcTransport over(
      Supplier<RpcChannel> current, RpcLimits limits, List<RpcClientInterceptor> interceptors) {
    return new Client(
        (calls, asBatch) -> current.get().outgoing.send(calls, asBatch), limits, interceptors);
  }
}
