package bank;

import io.stubwright.RpcDefault;
import io.stubwright.RpcError;
import io.stubwright.RpcExample;
import io.stubwright.RpcHeader;
import io.stubwright.RpcNotification;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Customer accounts. */
@RpcService("account")
public interface Accounts {
  /**
   * Takes money out of an account.
   *
   * @param amount in cents
   * @return what is left
   * @throws NotEnoughMoney if the account would go below zero
   */
  long withdraw(@RpcExample("a-1") @NotBlank String accountId, @RpcExample("500") @Positive long amount)
      throws NotEnoughMoney;

  CompletableFuture<Page<Event>> history(String accountId, @RpcDefault("20") int limit);

  @RpcNotification
  void touch(@RpcHeader("x-session") String session);

  @RpcRequires("admin")
  @RpcRateLimit(limit = 5, per = "1m")
  Stream<Event> export();

  /**
   * Part of a list.
   *
   * @param next where to go on; null at the end
   */
  record Page<T>(List<T> items, @Nullable String next) {}

  sealed interface Event {}

  record Opened() implements Event {}

  record Paid(long cents) implements Event {}

  @RpcError(code = 6001, message = "Not enough money")
  final class NotEnoughMoney extends Exception {
    private final long missing;

    public NotEnoughMoney(long missing) {
      this.missing = missing;
    }

    public long data() {
      return missing;
    }
  }
}
