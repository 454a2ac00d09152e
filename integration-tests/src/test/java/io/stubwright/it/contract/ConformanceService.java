package io.stubwright.it.contract;

import io.stubwright.RpcEndpoint;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

public final class ConformanceService implements Conformance {
  public final AtomicInteger resets = new AtomicInteger();

  public static RpcEndpoint endpoint() {
    return RpcEndpoint.builder().add(new ConformanceDispatcher(new ConformanceService())).build();
  }

  @Override
  public int subtract(int minuend, int subtrahend) {
    return minuend - subtrahend;
  }

  @Override
  public long sum(List<Long> values) {
    return values.stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public String echo(String text) {
    return text;
  }

  @Override
  public String greet(String name, boolean loud) {
    String greeting = "Hello, " + name + "!";
    return loud ? greeting.toUpperCase(Locale.ROOT) : greeting;
  }

  @Override
  public void reset() {
    resets.incrementAndGet();
  }

  @Override
  public int withdraw(int amount) throws NotEnoughMoney {
    if (amount > 100) {
      throw new NotEnoughMoney(new NotEnoughMoney.Data(100, amount));
    }
    return 100 - amount;
  }

  @Override
  public int crash() {
    throw new IllegalStateException("secret-detail");
  }
}
