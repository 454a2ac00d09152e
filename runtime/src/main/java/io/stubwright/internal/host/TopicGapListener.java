package io.stubwright.internal.host;

/** A link that implements this hears when the peer's hub has lost publications. */
public interface TopicGapListener {
  /** Runs in turn with the notifications of the connection, and may block. */
  void onTopicGap();
}
