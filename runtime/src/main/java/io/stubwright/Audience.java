package io.stubwright;

import org.jspecify.annotations.Nullable;

/** Whom a publication is for: a topic's subscribers, one session, or with neither everyone. */
record Audience(@Nullable String topic, @Nullable String session, @Nullable Rule rule) {
  /** Throws {@link IllegalArgumentException} if it cannot be told to other nodes. */
  void checkPortable() {
    Rule filter = rule;
    if (filter != null) {
      RpcLimits.defaults().writer.value(out -> RuleCodec.write(out, filter));
    }
  }
}
