package io.stubwright.ws.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.internal.host.MemoryBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class ArrivalBudgetTest {
  private static final int LIMIT = 4_000_000;
  private static final int LARGE = 9_000_000;

  private final MemoryBudget budget = new MemoryBudget(LIMIT);
  private final Queue<Runnable> ioThread = new ArrayDeque<>();
  private final ArrivalBudget arrivals = new ArrivalBudget(budget, ioThread::add);
  private final List<String> resumed = new ArrayList<>();

  private ArrivalBudget.Account open(String name) {
    return arrivals.open(() -> resumed.add(name));
  }

  @Test
  void onlyTheBytesThatHaveComeArePaidFor() {
    ArrivalBudget.Account account = open("a");

    assertThat(account.pay(10, LARGE)).isTrue();
    assertThat(account.pay(30, LARGE)).isTrue();
    assertThat(budget.free()).isEqualTo(LIMIT - 30);
    account.refund();
    assertThat(budget.free()).isEqualTo(LIMIT);
  }

  @Test
  void oneMessageAtATimeMayOverdrawAndSmallOnesNeverWait() {
    ArrivalBudget.Account first = open("first");
    ArrivalBudget.Account second = open("second");

    assertThat(first.pay(LIMIT + 1, LARGE)).isTrue();
    assertThat(second.pay(LIMIT, LARGE)).isFalse();
    assertThat(open("third").pay(LIMIT, LARGE)).isFalse();
    assertThat(open("small").pay(100, ArrivalBudget.SMALL_MESSAGE)).isTrue();
    assertThat(first.pay(LARGE - 1, LARGE)).isTrue();
    assertThat(resumed).isEmpty();
    first.refund();
    assertThat(resumed).containsExactly("second");
    second.refund();
    assertThat(resumed).containsExactly("second", "third");
  }

  @Test
  void aMessageGoesOnWhenCallsGiveMemoryBack() {
    budget.take(LIMIT);
    assertThat(open("stalled").pay(10, LARGE)).isTrue();
    assertThat(open("waiting").pay(10, LARGE)).isFalse();

    budget.give(LIMIT);
    ioThread.remove().run();

    assertThat(resumed).containsExactly("waiting");
  }

  @Test
  void aConnectionThatEndsWhileItWaitsLeavesNothingBehind() {
    ArrivalBudget.Account first = open("first");
    ArrivalBudget.Account gone = open("gone");
    assertThat(gone.pay(10, LARGE)).isTrue();
    assertThat(first.pay(LIMIT, LARGE)).isTrue();
    assertThat(gone.pay(20, LARGE)).isFalse();

    gone.refund();
    first.refund();

    assertThat(resumed).isEmpty();
    assertThat(budget.free()).isEqualTo(LIMIT);
  }
}
