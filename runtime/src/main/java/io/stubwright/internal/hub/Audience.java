package io.stubwright.internal.hub;

import io.stubwright.Rule;
import org.jspecify.annotations.Nullable;

/** Whom a publication is for: a topic's subscribers, one session, or with neither everyone. */
public record Audience(@Nullable String topic, @Nullable String session, @Nullable Rule rule) {}
