package io.stubwright.examples.api;

import io.stubwright.RpcError;
import java.io.Serializable;

/** The account holds less than was asked for. */
@RpcError(code = 6001, message = "Not enough money")
public final class NotEnoughMoney extends Exception {
  private static final long serialVersionUID = 1L;

  /** Both in cents. */
  public record Data(long balance, long required) implements Serializable {}

  private final Data data;

  public NotEnoughMoney(Data data) {
    this.data = data;
  }

  public Data data() {
    return data;
  }
}
