package io.stubwright.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * Which members an envelope has, which is known even of one that is not valid or cannot be read.
 *
 * @param hasVersion whether it has {@code jsonrpc}
 * @param asks whether it has {@code method} or {@code params}
 * @param answers whether it has {@code result} or {@code error}
 */
public record Outline(@Nullable Id id, boolean hasVersion, boolean asks, boolean answers) {
  /** Whether somebody waits for its reply. A log line in JSON may have an id and a method too. */
  public boolean isRequest() {
    return hasVersion && asks && hasId();
  }

  /** Whether it may be meant as the reply to a call. */
  public boolean mayBeReply() {
    return !asks && (answers || hasVersion);
  }

  public boolean hasId() {
    return id != null && !id.isNull();
  }
}
