package io.stubwright.bench.contestants;

import io.stubwright.RpcService;

/** The service of every contestant. */
@RpcService
public interface Shop {
  int subtract(int minuend, int subtrahend);

  Order echo(Order order);
}
