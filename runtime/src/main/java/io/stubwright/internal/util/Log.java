package io.stubwright.internal.util;

import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The library's log. Logging starts with the first line, so a clean run never waits for it. */
public final class Log {
  private static final byte[] LAST_RESORT =
      "Stubwright could not log an error. The heap may be full.\n".getBytes(StandardCharsets.UTF_8);

  private Log() {}

  /** Never throws, since it is the last resort of loops that must go on, even in a full heap. */
  public static void error(String message, Throwable cause) {
    try {
      Lazy.LOGGER.error(message, cause);
    } catch (Throwable loggingFailed) {
      System.err.write(LAST_RESORT, 0, LAST_RESORT.length);
    }
  }

  public static void warn(String message) {
    Lazy.LOGGER.warn(message);
  }

  public static void debug(String message) {
    Lazy.LOGGER.debug(message);
  }

  /** Runs code whose failure has no caller to go to. */
  public static void guard(String what, Runnable code) {
    try {
      code.run();
    } catch (Throwable failure) {
      error(failed(what), failure);
    }
  }

  private static String failed(String what) {
    try {
      return what.concat(" failed");
    } catch (OutOfMemoryError full) {
      return what;
    }
  }

  private static final class Lazy {
    static final Logger LOGGER = LoggerFactory.getLogger("io.stubwright");
  }
}
