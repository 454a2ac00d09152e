package bank;

import io.stubwright.RpcError;

@RpcError(code = 1001, message = "Not enough money")
public class NotEnoughMoney extends Exception {
  public NotEnoughMoney(String message) {
    super(message);
  }
}
