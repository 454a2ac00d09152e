package io.stubwright.netty.internal.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaitingRequestsTest {
  private final WaitingRequests waiting = new WaitingRequests(100);
  private final List<String> dropped = new ArrayList<>();

  private WaitingRequests.Entry enter(String name, int bytes) {
    WaitingRequests.Entry entry = waiting.newEntry(() -> dropped.add(name));
    entry.enter(bytes);
    return entry;
  }

  @Test
  void theLongestWaitsMakeRoomAndNoMoreOfThemThanNeeded() {
    WaitingRequests.Entry again = enter("again", 30);
    enter("first", 30);
    WaitingRequests.Entry done = enter("done", 30);
    done.leave();
    done.leave();
    enter("second", 30);
    again.enter(40);
    assertThat(dropped).isEmpty();

    enter("last", 50);

    assertThat(dropped).containsExactly("first", "second");
  }

  @Test
  void oneThatIsLargerThanTheBoundWaitsAlone() {
    enter("small", 1);
    enter("large", 1000);

    assertThat(dropped).containsExactly("small");
  }
}
