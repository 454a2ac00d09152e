/**
 * HTTP/1.1 and HTTP/2. A connection turns each request into a {@code LoopExchange}, which moves its
 * bytes for the shared rules and keeps its time limits. No request has a thread or a timer.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.netty.internal.http;
