package io.stubwright.examples.api;

import io.stubwright.RpcExample;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Positive;

/** Payments, which need the customer at the other end of a connection. */
@RpcService(value = "payment", errors = NoSuchAccount.class)
public interface Payments {
  /**
   * Pays from an account once the caller has confirmed through {@link Prompts}.
   *
   * @param amount in cents
   */
  Balance pay(@RpcExample("a-1") String accountId, @Positive @RpcExample("250") long amount)
      throws NotEnoughMoney, NotConfirmed;
}
