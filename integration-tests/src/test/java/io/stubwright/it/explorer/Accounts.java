package io.stubwright.it.explorer;

import io.stubwright.RpcCookie;
import io.stubwright.RpcDefault;
import io.stubwright.RpcError;
import io.stubwright.RpcExample;
import io.stubwright.RpcHeader;
import io.stubwright.RpcNotification;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Customer accounts. */
@RpcService("account")
public interface Accounts {
  /**
   * Takes money out of an account. It is booked at once, and shows in {@code account.history}.
   *
   * @param accountId the account to take it from
   * @param amount in cents
   * @return what is left
   * @throws NotEnoughMoney if the amount is more than the balance
   */
  @RpcRateLimit(limit = 60, per = "1m")
  Balance withdraw(
      @NotBlank @RpcExample("a-1") String accountId, @Positive @RpcExample("500") long amount)
      throws NotEnoughMoney;

  /** Lists the latest transfers. */
  @RpcReadOnly(maxAge = "30s")
  List<Transfer> history(String accountId, @Max(100) @RpcDefault("20") int limit);

  /** Sends each transfer as it is booked. */
  Stream<Transfer> watch(String accountId);

  /** Marks an account as in use. */
  @RpcNotification
  void touch(String accountId);

  /** Says whose session this is. */
  String whoAmI(@RpcHeader("X-Branch") String branch, @RpcCookie("sid") String session);

  /**
   * The state of an account.
   *
   * @param cents never below zero
   * @param asOf when it was last changed
   */
  record Balance(String accountId, long cents, Currency currency, Instant asOf) {}

  /** What an account is kept in. */
  enum Currency {
    /** Euro. */
    EUR,
    /** Swiss franc. */
    CHF
  }

  /** A booking. */
  record Transfer(long cents, String note) {}

  /** The balance does not cover the amount. */
  @RpcError(code = 6001, message = "Not enough money")
  final class NotEnoughMoney extends Exception {
    private static final long serialVersionUID = 1L;

    /** In cents. */
    public record Shortfall(long balance, long required) implements java.io.Serializable {}

    private final Shortfall data;

    public NotEnoughMoney(Shortfall data) {
      this.data = data;
    }

    public Shortfall data() {
      return data;
    }
  }
}
