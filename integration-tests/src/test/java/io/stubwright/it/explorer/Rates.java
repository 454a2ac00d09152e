package io.stubwright.it.explorer;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;

/** Exchange rates. */
@RpcService("rates")
public interface Rates {
  /**
   * A currency has a new rate.
   *
   * @param micros in millionths of a euro
   */
  @RpcNotification
  void changed(Accounts.Currency currency, long micros);
}
