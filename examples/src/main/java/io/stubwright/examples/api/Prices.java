package io.stubwright.examples.api;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;

/** What the bank publishes on topics such as {@code tech.AAPL}. */
@RpcService("prices")
public interface Prices {
  /** A share has a new price. */
  @RpcNotification
  void changed(String symbol, double price);
}
