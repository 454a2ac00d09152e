package io.stubwright.it.netty;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import io.stubwright.it.engine.CapturedLog;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Has Netty track every buffer while a class of tests runs, and fails the class if one was dropped
 * without being released. A leak shows only after a collection, which is too slow for every test.
 */
public final class NoLeaks implements BeforeAllCallback, AfterAllCallback {
  private static final String PROBE = "the probe for leaks";

  private ResourceLeakDetector.Level before;
  private CapturedLog log;

  @Override
  public void beforeAll(ExtensionContext context) {
    before = ResourceLeakDetector.getLevel();
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    log = new CapturedLog(ResourceLeakDetector.class.getName());
  }

  /** It leaks a buffer itself and waits for the report, so that silence cannot pass for health. */
  @Override
  public void afterAll(ExtensionContext context) {
    // Netty reports a leak only once for each set of records.
    String probe = PROBE + System.nanoTime();
    try (CapturedLog captured = log) {
      ByteBufAllocator.DEFAULT.directBuffer(1).touch(probe);
      eventually()
          .until(
              () -> {
                System.gc();
                // Leaks are reported when the next buffer is made.
                ByteBufAllocator.DEFAULT.directBuffer(1).release();
                return captured.lines.stream().anyMatch(line -> line.contains(probe));
              });
      ByteBufAllocator.DEFAULT.directBuffer(1).release();
      assertThat(captured.lines).filteredOn(line -> !line.contains(probe)).isEmpty();
    } finally {
      ResourceLeakDetector.setLevel(before);
    }
  }
}
