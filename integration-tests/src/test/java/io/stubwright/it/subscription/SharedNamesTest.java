package io.stubwright.it.subscription;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A notification travels the other way, so it may have the name of either method. */
@Timeout(60)
class SharedNamesTest {
  @RpcService
  interface Counts {
    @RpcSubscription(notification = "up", unsubscribe = "stopUp")
    Stream<Integer> up();

    @RpcSubscription(notification = "stopDown", unsubscribe = "stopDown")
    Stream<Integer> down();
  }

  private static final class Counter implements Counts {
    final AtomicInteger opened = new AtomicInteger();
    final AtomicInteger closed = new AtomicInteger();

    @Override
    public Stream<Integer> up() {
      opened.incrementAndGet();
      return Stream.iterate(0, n -> n + 1).onClose(closed::incrementAndGet);
    }

    @Override
    public Stream<Integer> down() {
      return up().map(n -> -n);
    }

    RpcEndpoint endpoint() {
      return RpcEndpoint.builder().add(new SharedNamesTest_CountsDispatcher(this)).build();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itemsComeAndClosingUnsubscribes(boolean clientServesItToo) {
    Counter far = new Counter();
    Counter near = new Counter();
    RpcEndpoint client = clientServesItToo ? near.endpoint() : RpcEndpoint.builder().build();
    try (RpcChannel channel = RpcChannel.inProcess(far.endpoint(), client)) {
      Counts counts = new SharedNamesTest_CountsClient(channel);
      try (Stream<Integer> up = counts.up()) {
        assertThat(up.limit(3).toList()).containsExactly(0, 1, 2);
      }
      try (Stream<Integer> down = counts.down()) {
        assertThat(down.limit(3).toList()).containsExactly(0, -1, -2);
      }
      eventually().until(() -> far.closed.get() == 2);
    }
    assertThat(near.opened).hasValue(0);
  }
}
