package io.stubwright.stdio;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The two streams of a connection, and the child process, if any, at their other ends. */
record Streams(InputStream in, OutputStream out, @Nullable Process child) {
  /** Platform threads: a read from a pipe would hold on to a virtual thread's carrier. */
  static final ThreadFactory THREADS = Threads.daemons("stubwright-stdio");

  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);

  /** Takes this process's own streams, and keeps stray prints out of the messages. */
  static Streams standard() {
    System.out.flush();
    System.setOut(System.err);
    // Not the old System.out, which would hide that the peer has gone.
    return new Streams(System.in, new FileOutputStream(FileDescriptor.out), null);
  }

  /** A child stops once the pipe of its errors is full, so that is copied to this process's. */
  static Streams of(Process child) {
    THREADS.newThread(() -> copyErrors(child)).start();
    return new Streams(child.getInputStream(), child.getOutputStream(), child);
  }

  private static void copyErrors(Process child) {
    try {
      child.getErrorStream().transferTo(System.err);
    } catch (IOException closed) {
      Log.debug("A child's error stream has ended: " + closed);
    }
  }

  /** Gives a child time to exit by itself, then asks it to, and then makes it. */
  void stopChild() {
    if (child != null && !exits(child)) {
      // Unlike Process.destroy this closes no stream, which would wait for a blocked writer.
      child.toHandle().destroy();
      if (!exits(child)) {
        child.toHandle().destroyForcibly();
        exits(child);
      }
    }
  }

  /** What to add to the reason why the connection has ended. */
  String epitaph() {
    return child == null || child.isAlive() ? "" : "; the process exited with " + child.exitValue();
  }

  private static boolean exits(Process child) {
    try {
      return child.waitFor(TIME_TO_EXIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Closing may wait for a read or write that never returns, so it gets a thread of its own. */
  static void closeAside(Closeable stream) {
    THREADS.newThread(() -> closeQuietly(stream)).start();
  }

  static void closeQuietly(Closeable stream) {
    try {
      stream.close();
    } catch (IOException failure) {
      Log.debug("Closing a stream failed: " + failure);
    }
  }
}
