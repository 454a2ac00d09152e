package io.stubwright.internal.util;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Finds virtual threads, once, since Java 17 bytecode cannot name them. */
final class VirtualThreads {
  private VirtualThreads() {}

  static Optional<Executor> executor() {
    if (Runtime.version().feature() < 21) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          (ExecutorService)
              MethodHandles.publicLookup()
                  .findStatic(
                      Executors.class,
                      "newVirtualThreadPerTaskExecutor",
                      MethodType.methodType(ExecutorService.class))
                  .invokeExact());
    } catch (Throwable absent) {
      // A native image may have left the method out; platform threads do the same work.
      return Optional.empty();
    }
  }
}
