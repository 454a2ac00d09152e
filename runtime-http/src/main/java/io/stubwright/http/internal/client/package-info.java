/**
 * The HTTP client. {@code HttpSender} gives each message to a {@code RetryingPost}, which makes a
 * {@code PostAttempt} for each request and has an {@code HttpEngine} send it. The response goes
 * through {@code ResponseBody} to a {@code JsonBodyReader}, or for a stream to an {@code
 * EventBodyReader}.
 */
@NullMarked
package io.stubwright.http.internal.client;

import org.jspecify.annotations.NullMarked;
