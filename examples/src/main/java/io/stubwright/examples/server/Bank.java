package io.stubwright.examples.server;

import io.stubwright.RpcContext;
import io.stubwright.RpcSession;
import io.stubwright.examples.api.Account;
import io.stubwright.examples.api.Accounts;
import io.stubwright.examples.api.Balance;
import io.stubwright.examples.api.NoSuchAccount;
import io.stubwright.examples.api.NotConfirmed;
import io.stubwright.examples.api.NotEnoughMoney;
import io.stubwright.examples.api.Page;
import io.stubwright.examples.api.Payments;
import io.stubwright.examples.api.PromptsClient;
import io.stubwright.examples.api.Transfer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Two accounts in memory. Methods are called from many threads, so they share a lock. */
public final class Bank implements Accounts, Payments {
  private final Map<String, List<Transfer>> ledgers = new HashMap<>();
  private final Map<String, Integer> views = new HashMap<>();

  public Bank() {
    ledgers.put("a-1", new ArrayList<>(List.of(transferNow(100_000))));
    ledgers.put("a-2", new ArrayList<>(List.of(transferNow(300))));
  }

  @Override
  public synchronized Balance withdraw(String accountId, long amount) throws NotEnoughMoney {
    long cents = balance(accountId).cents();
    if (cents < amount) {
      throw new NotEnoughMoney(new NotEnoughMoney.Data(cents, amount));
    }
    ledger(accountId).add(transferNow(-amount));
    return balance(accountId);
  }

  @Override
  public synchronized CompletableFuture<Page<Transfer>> history(
      String accountId, int limit, int from) {
    List<Transfer> ledger = ledger(accountId);
    List<Transfer> items = ledger.stream().skip(from).limit(limit).toList();
    int next = from + items.size();
    return CompletableFuture.completedFuture(
        new Page<>(items, next < ledger.size() ? OptionalInt.of(next) : OptionalInt.empty()));
  }

  @Override
  public synchronized Optional<Account> find(String accountId) {
    return Optional.of(accountId)
        .filter(ledgers::containsKey)
        .map(id -> new Account(id, balance(id), views.getOrDefault(id, 0)));
  }

  @Override
  public synchronized void touch(String accountId) {
    if (ledgers.containsKey(accountId)) {
      views.merge(accountId, 1, Integer::sum);
    }
  }

  @Override
  public synchronized Stream<Transfer> export(String accountId) {
    return List.copyOf(ledger(accountId)).stream();
  }

  @Override
  public Balance pay(String accountId, long amount) throws NotEnoughMoney, NotConfirmed {
    RpcSession session = RpcContext.current().session();
    if (!session.isTwoWay()) {
      throw new NotConfirmed("Connect by WebSocket, so that we can ask you");
    }
    if (!new PromptsClient(session.peer()).confirm("Pay " + amount + " cents?")) {
      throw new NotConfirmed("You said no");
    }
    return withdraw(accountId, amount);
  }

  private Balance balance(String accountId) {
    return new Balance(ledger(accountId).stream().mapToLong(Transfer::cents).sum());
  }

  private List<Transfer> ledger(String accountId) {
    return Optional.ofNullable(ledgers.get(accountId)).orElseThrow(NoSuchAccount::new);
  }

  private static Transfer transferNow(long cents) {
    return new Transfer(Instant.now().truncatedTo(ChronoUnit.SECONDS), cents);
  }
}
