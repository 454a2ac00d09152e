package io.stubwright.stdio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class SlowReaderTest {
  private static final int BYTES_PER_SECOND = 100_000;

  /** Takes longer to read than the time to flush, and than a peer may be seen to read nothing. */
  private static final int PADDING = 6 * BYTES_PER_SECOND;

  private static final class Padded implements RpcMessageFormat {
    @Override
    public byte[] encode(byte[] json) {
      return (" ".repeat(PADDING) + new String(json, UTF_8)).getBytes(UTF_8);
    }

    @Override
    public byte[] decode(byte[] wire) {
      return wire;
    }
  }

  private static final class SlowOutput extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      long due = System.nanoTime() + TimeUnit.SECONDS.toNanos(length) / BYTES_PER_SECOND;
      while (due - System.nanoTime() > 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      super.write(bytes, from, length);
      taken = size();
    }

    volatile int taken;
  }

  @Test
  void aSlowReaderGetsAllOfALargeReplyAfterTheInputHasEnded() {
    byte[] ping = "{\"jsonrpc\":\"2.0\",\"method\":\"rpc.ping\",\"id\":1}\n".getBytes(UTF_8);
    SlowOutput output = new SlowOutput();

    RpcStdio.builder(new ByteArrayInputStream(ping), output)
        .framing(RpcStdio.Framing.LINES)
        .format(new Padded())
        .limits(RpcLimits.builder().maxQueuedBytes(1000).build())
        .serve();

    assertThat(output.taken).isGreaterThan(PADDING);
    assertThat(output.toString(UTF_8)).endsWith("\"pong\"}\n");
  }
}
