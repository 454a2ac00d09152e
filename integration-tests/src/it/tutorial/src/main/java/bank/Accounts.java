package bank;

import io.stubwright.RpcDefault;
import io.stubwright.RpcNotification;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Positive;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Customer accounts. */
@RpcService(value = "account", errors = NoSuchAccount.class)
public interface Accounts {
  /**
   * Takes money out of an account.
   *
   * @param amount in cents
   * @return what is left
   */
  Balance withdraw(String accountId, @Positive long amount) throws NotEnoughMoney;

  /** Looks an account up. */
  @RpcReadOnly
  Optional<Account> find(String accountId);

  /** Lists the transfers of an account, oldest first. */
  @RpcReadOnly
  List<Transfer> history(String accountId, @RpcDefault("20") @Positive int limit);

  /** Notes that the customer has looked at the account. */
  @RpcNotification
  void touch(String accountId);

  /** Streams every transfer of an account. */
  @RpcRequires("admin")
  Stream<Transfer> export(String accountId);
}
