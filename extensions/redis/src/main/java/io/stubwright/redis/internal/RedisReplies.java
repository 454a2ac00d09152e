package io.stubwright.redis.internal;

import io.lettuce.core.RedisCommandTimeoutException;
import io.lettuce.core.RedisException;
import io.stubwright.RpcTransportException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/** Waits for Redis's replies, and puts them and their failures into words. */
public final class RedisReplies {
  /** Redis goes on to quote the arguments of an unknown command, and a login's are secret. */
  private static final String QUOTED_ARGUMENTS = ", with args beginning with";

  private RedisReplies() {}

  /** Throws a {@link RedisException} if the command fails or is not answered in time. */
  public static <T> T await(Future<T> reply, Duration timeout) throws InterruptedException {
    long start = System.nanoTime();
    return await(reply, timeout, () -> start);
  }

  /**
   * Waits until the time-out has passed since both this call and {@code lastHeard}, a nano time. A
   * reply may stand behind much other traffic, and a Redis that works through that is not silent.
   */
  @SuppressWarnings("UnusedException") // The wrappers of futures say nothing.
  public static <T> T await(Future<T> reply, Duration timeout, LongSupplier lastHeard)
      throws InterruptedException {
    long left = timeout.toNanos();
    while (left > 0) {
      try {
        return reply.get(left, TimeUnit.NANOSECONDS);
      } catch (ExecutionException failed) {
        throw failed.getCause() instanceof RedisException cause
            ? cause
            : new RedisException(failed.getCause());
      } catch (TimeoutException late) {
        left = timeout.toNanos() - (System.nanoTime() - lastHeard.getAsLong());
      }
    }
    throw new RedisCommandTimeoutException("it does not answer");
  }

  static String text(Object value) {
    return value instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.UTF_8)
        : String.valueOf(value);
  }

  /** The first cause in words, with no secret. */
  static String reason(Throwable failure) {
    String words = words(failure);
    int quote = words.indexOf(QUOTED_ARGUMENTS);
    return quote < 0 ? words : words.substring(0, quote);
  }

  /**
   * An exception for the user, which has the failure as its cause unless that may hold a secret.
   */
  static RpcTransportException explain(String what, Throwable failure) {
    String message = what + ": " + reason(failure);
    return words(failure).contains(QUOTED_ARGUMENTS)
        ? new RpcTransportException(message)
        : new RpcTransportException(message, failure);
  }

  private static String words(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof TimeoutException) {
      return "it does not answer";
    }
    String message = root.getMessage();
    return root instanceof RedisException && message != null ? message : root.toString();
  }
}
