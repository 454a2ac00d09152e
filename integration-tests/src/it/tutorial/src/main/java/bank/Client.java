package bank;

import io.stubwright.http.RpcHttpClient;
import java.net.URI;

public final class Client {
  public static void main(String[] args) {
    URI uri = URI.create("http://127.0.0.1:8080/rpc");
    try (RpcHttpClient http =
        RpcHttpClient.builder(uri).header("Authorization", "Bearer ada-token").build()) {
      Accounts accounts = new AccountsClient(http);
      System.out.println(accounts.withdraw("a-1", 500));
      accounts.withdraw("a-1", 1_000_000);
    } catch (NotEnoughMoney refused) {
      System.out.println("Only " + refused.data().balance() + " cents are left");
    }
  }
}
