/**
 * The connections to Redis: finding the primary, watching it and following it when it moves. On
 * them stand the hub's publisher and subscriber, and the script that counts rate limits.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.redis.internal;
