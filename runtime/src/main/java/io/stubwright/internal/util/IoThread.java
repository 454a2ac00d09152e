package io.stubwright.internal.util;

import org.jspecify.annotations.Nullable;

/** A thread that serves the sockets of many callers, so that nothing may block on it. */
public interface IoThread {
  /** The wire name of the method that it runs now, if it runs one. */
  @Nullable String method();

  /** Called by the thread itself as a method starts, and with null as it ends. */
  void runs(@Nullable String method);

  static boolean isCurrent() {
    return Thread.currentThread() instanceof IoThread;
  }

  static @Nullable IoThread current() {
    return Thread.currentThread() instanceof IoThread thread ? thread : null;
  }

  /**
   * Throws {@link IllegalStateException} on such a thread, where the wait would stop other callers
   * and perhaps the very answer that it waits for.
   */
  static void refuseToWaitFor(String what) {
    if (Thread.currentThread() instanceof IoThread thread) {
      String method = thread.method();
      throw new IllegalStateException(
          (method == null ? "This method" : "The method " + Text.quoted(method))
              + " is named in nonBlocking and runs on an I/O thread, where it cannot wait for "
              + Text.quoted(what)
              + ". Call through async() and return the future, or take the method out of"
              + " nonBlocking.");
    }
  }
}
