/**
 * Moves the items of a stream at the pace of its reader. On the serving side a pump drains what a
 * method returned into an {@link io.stubwright.internal.stream.ItemOutput}, or for a subscription a
 * {@link io.stubwright.internal.stream.SubscriptionOutput}. On the calling side items wait in an
 * {@link io.stubwright.internal.stream.ItemQueue}, which grants credit as they are taken.
 */
package io.stubwright.internal.stream;
