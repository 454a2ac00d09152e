package io.stubwright.internal.host;

/**
 * A link that implements this holds no lock while it hands over a message. Its thread may then give
 * a short reply to the call that waits for it, which saves a hand-over.
 */
public interface LendsReader {}
