package io.stubwright.internal.json;

import com.fasterxml.jackson.annotation.JsonSerializeAs;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * Notices a {@code jackson-annotations} that is too old for Jackson 3.1. Calls do not need that
 * jar, so this only warns: what fails is the application's own use of a mapper. Thread-safe.
 */
public final class JacksonVersion {
  private static final AtomicBoolean CHECKED = new AtomicBoolean();

  private JacksonVersion() {}

  /** Logs a warning, the first time only. */
  public static void warnIfOld() {
    if (CHECKED.get() || CHECKED.getAndSet(true)) {
      return;
    }
    try {
      // This class came with 2.21. Some compilers drop a class literal that nothing uses.
      Objects.requireNonNull(JsonSerializeAs.class);
    } catch (NoClassDefFoundError missing) {
      LoggerFactory.getLogger(JacksonVersion.class)
          .warn(
              "jackson-annotations is missing or older than 2.21, which Jackson 3 needs. Calls"
                  + " work, but printing a JsonNode or using a JsonMapper throws"
                  + " NoClassDefFoundError. Set com.fasterxml.jackson.core:jackson-annotations to"
                  + " 2.21 or later in the build's dependency management.");
    }
  }
}
