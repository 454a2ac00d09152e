package io.stubwright.it.contract;

import io.stubwright.RpcError;

@RpcError(code = 6001, message = "Not enough money")
public class NotEnoughMoney extends Exception {
  private static final long serialVersionUID = 1L;

  public record Data(long balance, long required) {}

  private final transient Data data;

  public NotEnoughMoney(Data data) {
    this.data = data;
  }

  public Data data() {
    return data;
  }
}
