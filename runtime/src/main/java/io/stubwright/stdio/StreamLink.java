package io.stubwright.stdio;

import io.stubwright.RpcLink;
import io.stubwright.internal.host.OpenWork;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;

/** The messages that wait for a stream whose writes block. Thread-safe. */
final class StreamLink implements RpcLink, OpenWork.Owner {
  /** What a queued message takes beside its bytes, so that tiny ones are bounded too. */
  private static final int OVERHEAD = 40;

  private static final int PIECE_BYTES = 16 << 10;
  private static final byte[] END = new byte[0];

  private final BlockingQueue<byte[]> messages = new LinkedBlockingQueue<>();
  private final AtomicLong queued = new AtomicLong();
  private final OpenWork openWork = new OpenWork();
  private volatile boolean finished;

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  @Override
  public void send(byte[] message) {
    if (!finished) {
      queued.addAndGet(message.length + OVERHEAD);
      messages.add(message);
    }
  }

  @Override
  public long queuedBytes() {
    return queued.get();
  }

  @Override
  public void close(CloseReason reason, String detail) {
    finish(reason != CloseReason.TOO_SLOW);
  }

  /** Takes no more, and lets {@link #writeAll} return, with or without writing what is queued. */
  void finish(boolean flush) {
    finished = true;
    if (!flush) {
      messages.clear();
    }
    messages.add(END);
  }

  /** Blocks until the link is finished. Messages that are queued together share a write. */
  void writeAll(OutputStream stream, Framer framer, Runnable onWritten)
      throws IOException, InterruptedException {
    OutputStream out = new BufferedOutputStream(inPieces(stream, onWritten), PIECE_BYTES);
    for (byte[] message; (message = messages.take()) != END; ) {
      framer.write(out, message);
      if (messages.isEmpty()) {
        out.flush();
      }
      queued.addAndGet(-(message.length + OVERHEAD));
      onWritten.run();
    }
    out.flush();
  }

  /** Reports each piece, so that a peer is seen to read while a large message is on its way. */
  private static OutputStream inPieces(OutputStream stream, Runnable onWritten) {
    return new FilterOutputStream(stream) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; done += PIECE_BYTES) {
          stream.write(bytes, from + done, Math.min(PIECE_BYTES, length - done));
          onWritten.run();
        }
      }
    };
  }
}
