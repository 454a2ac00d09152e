package io.stubwright.internal.util;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** Finds virtual threads, once, since Java 17 bytecode cannot name them. */
final class VirtualThreads {
  /** Before it, one that blocks inside a monitor keeps its carrier, and a few such deadlock all. */
  private static final int FIRST_SAFE_JAVA = 24;

  private VirtualThreads() {}

  static Optional<Executor> executor() {
    if (Runtime.version().feature() < FIRST_SAFE_JAVA) {
      return Optional.empty();
    }
    try {
      ThreadFactory threads = factory();
      return Optional.of(task -> threads.newThread(() -> Log.guard("A task", task)).start());
    } catch (Throwable absent) {
      // A native image may have left the methods out; platform threads do the same work.
      return Optional.empty();
    }
  }

  /** Its threads inherit no thread-locals, which would pass from one caller's work to another's. */
  private static ThreadFactory factory() throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    Class<?> type = lookup.findClass("java.lang.Thread$Builder$OfVirtual");
    Object builder = lookup.findStatic(Thread.class, "ofVirtual", methodType(type)).invoke();
    lookup
        .findVirtual(type, "inheritInheritableThreadLocals", methodType(type, boolean.class))
        .invoke(builder, false);
    return (ThreadFactory)
        lookup.findVirtual(type, "factory", methodType(ThreadFactory.class)).invoke(builder);
  }
}
