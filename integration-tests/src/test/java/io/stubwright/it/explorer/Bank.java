package io.stubwright.it.explorer;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.Rule;
import io.stubwright.it.contract.LabService;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

final class Bank implements Accounts, Payments {
  private static final long CENTS = 125_000;

  /** Feeds {@link #watch}, and counts its producers. */
  final LabService lab = new LabService();

  RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder()
        .info("Example Bank", "2.4.0")
        .rule("admin", Rule.is("admin"))
        .authenticator(
            RpcAuthenticator.bearer(Map.of("it's-ada", RpcPrincipal.of("ada").with("admin", true)))
                .orAnonymous())
        .add(new AccountsDispatcher(this))
        .add(new PaymentsDispatcher(this));
  }

  /** With all that a connection adds. */
  RpcEndpoint.Builder twoWayEndpoint() {
    return endpoint()
        .sends(PromptsOpenRpc.document())
        .publishes(RatesOpenRpc.document(), "rates.*")
        .subscriptions((session, pattern) -> pattern.startsWith("rates."));
  }

  @Override
  public String pay(String accountId, long amount) {
    Prompts customer = new PromptsClient(RpcContext.current().session().peer());
    try {
      return customer.confirm("Pay " + amount + " cents?") ? "paid" : "declined";
    } catch (Prompts.Away away) {
      return "nobody there";
    }
  }

  @Override
  public Balance withdraw(String accountId, long amount) throws Accounts.NotEnoughMoney {
    if (amount > CENTS) {
      throw new Accounts.NotEnoughMoney(new Accounts.NotEnoughMoney.Shortfall(CENTS, amount));
    }
    return new Balance(
        accountId, CENTS - amount, Currency.EUR, Instant.parse("2030-01-31T09:30:00Z"));
  }

  @Override
  public List<Transfer> history(String accountId, int limit) {
    return List.of(new Transfer(-500, "Coffee"));
  }

  @Override
  public Stream<Transfer> watch(String accountId) {
    return lab.fed().takeWhile(note -> !note.isEmpty()).map(note -> new Transfer(-500, note));
  }

  @Override
  public void touch(String accountId) {}

  @Override
  public String whoAmI(String branch, String session) {
    return session + " at " + branch;
  }

  @Override
  public Payment send(Payment payment) {
    return payment;
  }

  @Override
  public long refund(long cents) {
    return cents;
  }

  @Override
  public String remark(String text) {
    return text;
  }
}
