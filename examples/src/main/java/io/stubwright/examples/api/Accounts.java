package io.stubwright.examples.api;

import io.stubwright.RpcDefault;
import io.stubwright.RpcExample;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcParam;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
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
  Balance withdraw(
      @NotBlank @RpcExample("a-1") String accountId, @Positive @RpcExample("500") long amount)
      throws NotEnoughMoney;

  /**
   * Lists the transfers of an account, oldest first.
   *
   * @param limit the most transfers on the page
   * @param from where to start: the {@code next} of the page before
   */
  @RpcReadOnly
  CompletableFuture<Page<Transfer>> history(
      @RpcExample("a-1") String accountId,
      @RpcDefault("20") @Positive @Max(100) int limit,
      @RpcDefault("0") @PositiveOrZero int from);

  /** Looks an account up. */
  @RpcMethod("legacy_find")
  @RpcReadOnly(maxAge = "10s")
  Optional<Account> find(@RpcParam("account_id") @RpcExample("a-1") String accountId);

  /** Notes that the customer has looked at the account. */
  @RpcNotification
  void touch(@RpcExample("a-1") String accountId);

  /** Streams every transfer of an account. For admins. */
  @RpcRequires("admin")
  @RpcRateLimit(limit = 5, per = "1m")
  Stream<Transfer> export(@RpcExample("a-1") String accountId);
}
