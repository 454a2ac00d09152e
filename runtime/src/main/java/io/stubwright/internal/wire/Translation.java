package io.stubwright.internal.wire;

import io.stubwright.spi.Dispatcher;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The call that a request of another protocol stands for, and how its outcome is told. */
public interface Translation {
  /** The wire name of the method to call. */
  String method();

  /** The parameters of that method. */
  @Nullable Slice params();

  /** Gives the result, a tree, if the method is the protocol's own. Null if a service has it. */
  Dispatcher.@Nullable Invocation ownMethod();

  /**
   * Writes the notification for a report of progress. Null unless the caller has asked for them.
   */
  default @Nullable Supplier<byte[]> progress(double done, double total, @Nullable String message) {
    return null;
  }

  /** The result to send for what the method returned. */
  Slice resultFor(Slice returned);

  /** The result to send for an error, or null to send the error as it is. */
  @Nullable Slice resultFor(ErrorObject error);
}
