package bank;

import io.stubwright.RpcService;
import java.util.stream.Stream;

@RpcService("account")
public interface Accounts {
  long balance(String id);

  void withdraw(String id, long amount) throws NotEnoughMoney;

  void withdrawCarelessly(String id, long amount) throws NotEnoughMoney;

  Stream<String> ids();

  Stream<String> idsCarelessly();

  String audit();
}
