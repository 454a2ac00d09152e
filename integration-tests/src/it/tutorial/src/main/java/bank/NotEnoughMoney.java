package bank;

import io.stubwright.RpcError;

@RpcError(code = 6001, message = "Not enough money")
public final class NotEnoughMoney extends Exception {
  public record Data(long balance, long required) {}

  private final Data data;

  public NotEnoughMoney(Data data) {
    this.data = data;
  }

  public Data data() {
    return data;
  }
}
