/** Topics and rate limits across nodes, on Redis 5 or later. */
@org.jspecify.annotations.NullMarked
package io.stubwright.redis;
