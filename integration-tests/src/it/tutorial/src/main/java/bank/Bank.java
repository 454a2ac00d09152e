package bank;

import io.stubwright.RpcContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

public final class Bank implements Accounts {
  private final Map<String, String> owners = Map.of("a-1", "ada", "a-2", "bob");
  private final Map<String, List<Transfer>> ledgers = new HashMap<>();
  private final Map<String, Integer> views = new HashMap<>();

  public Bank() {
    for (String id : owners.keySet()) {
      ledgers.put(id, new ArrayList<>(List.of(new Transfer(Instant.now(), 100_000))));
    }
  }

  @Override
  public synchronized Balance withdraw(String accountId, long amount) throws NotEnoughMoney {
    requireOwner(accountId);
    long cents = balance(accountId).cents();
    if (cents < amount) {
      throw new NotEnoughMoney(new NotEnoughMoney.Data(cents, amount));
    }
    ledgers.get(accountId).add(new Transfer(Instant.now(), -amount));
    return balance(accountId);
  }

  @Override
  public synchronized Optional<Account> find(String accountId) {
    return Optional.of(accountId)
        .filter(this::belongsToCaller)
        .map(id -> new Account(id, balance(id), views.getOrDefault(id, 0)));
  }

  @Override
  public synchronized List<Transfer> history(String accountId, int limit) {
    requireOwner(accountId);
    return ledgers.get(accountId).stream().limit(limit).toList();
  }

  @Override
  public synchronized void touch(String accountId) {
    requireOwner(accountId);
    views.merge(accountId, 1, Integer::sum);
  }

  @Override
  public synchronized Stream<Transfer> export(String accountId) {
    if (!ledgers.containsKey(accountId)) {
      throw new NoSuchAccount();
    }
    return List.copyOf(ledgers.get(accountId)).stream();
  }

  private Balance balance(String accountId) {
    return new Balance(ledgers.get(accountId).stream().mapToLong(Transfer::cents).sum());
  }

  private void requireOwner(String accountId) {
    if (!belongsToCaller(accountId)) {
      throw new NoSuchAccount();
    }
  }

  private boolean belongsToCaller(String accountId) {
    String caller = RpcContext.current().principal().orElseThrow().getName();
    return caller.equals(owners.get(accountId));
  }
}
