package bank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.stubwright.RpcException;
import io.stubwright.testkit.RpcTestKit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BankTest {
  @RegisterExtension
  final RpcTestKit rpc = RpcTestKit.of(Server::endpoint);

  Accounts as(String token) {
    return new AccountsClient(rpc.withHeader("Authorization", "Bearer " + token));
  }

  @Test
  void withdraws() throws NotEnoughMoney {
    assertEquals(new Balance(99_500), as("ada-token").withdraw("a-1", 500));
  }

  @Test
  void refusesAnOverdraft() {
    var refused = assertThrows(NotEnoughMoney.class, () -> as("ada-token").withdraw("a-1", 1_000_000));
    assertEquals(100_000, refused.data().balance());
  }

  @Test
  void hidesTheAccountsOfOthers() {
    assertThrows(NoSuchAccount.class, () -> as("ada-token").withdraw("a-2", 500));
  }

  @Test
  void onlyAdminsExport() {
    assertEquals(1, as("admin-token").export("a-1").count());

    var refused = assertThrows(RpcException.class, () -> as("ada-token").export("a-1").count());
    assertEquals(RpcException.FORBIDDEN, refused.code());
  }
}
