package io.stubwright.redis.internal;

import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.Base16;
import io.stubwright.RateLimitStore.Decision;
import io.stubwright.internal.util.Failures;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/**
 * A token bucket as one atomic script, by Redis's clock, so that the nodes' clocks do not count.
 */
public final class BucketScript {
  /** Times are microseconds. A key expires when its bucket is full, which is what no key means. */
  private static final byte[] SOURCE =
      bytes(
          """
          local limit, period = tonumber(ARGV[1]), tonumber(ARGV[2])
          local clock = redis.call('TIME')
          local now = clock[1] * 1000000 + clock[2]
          local tokens = limit
          local left, at = string.match(redis.call('GET', KEYS[1]) or '', '^(%S+) (%S+)$')
          if left then
            tokens = math.min(limit, left + math.max(0, now - at) * limit / period)
          end
          local wait = 0
          if tokens >= 1 then
            tokens = tokens - 1
          else
            wait = math.ceil((1 - tokens) * period / limit)
          end
          local reset = math.ceil((limit - tokens) * period / limit)
          redis.call('SET', KEYS[1], string.format('%.17g %.0f', tokens, now),
            'PX', string.format('%.0f', math.ceil(reset / 1000) + 1))
          return {math.floor(tokens), wait, reset}
          """);

  private static final String DIGEST = Base16.digest(SOURCE);

  private BucketScript() {}

  public static CompletableFuture<Decision> take(
      StatefulRedisConnection<byte[], byte[]> connection, String key, int limit, Duration per) {
    long period = Math.max(1, TimeUnit.MICROSECONDS.convert(per));
    // A limit that is changed gets a new bucket, as in memory.
    byte[][] keys = {bytes(key + ":" + limit + "/" + period)};
    byte[][] arguments = {bytes(Integer.toString(limit)), bytes(Long.toString(period))};
    RedisAsyncCommands<byte[], byte[]> redis = connection.async();
    CompletionStage<List<Long>> known =
        redis.evalsha(DIGEST, ScriptOutputType.MULTI, keys, arguments);
    return known
        .exceptionallyCompose(
            failure ->
                Failures.unwrap(failure) instanceof RedisNoScriptException
                    ? redis.<List<Long>>eval(SOURCE, ScriptOutputType.MULTI, keys, arguments)
                    : CompletableFuture.<List<Long>>failedFuture(failure))
        .thenApply(BucketScript::decision)
        .toCompletableFuture();
  }

  private static Decision decision(List<Long> reply) {
    Duration wait = Duration.of(reply.get(1), ChronoUnit.MICROS);
    return new Decision(
        wait.isZero(), reply.get(0), wait, Duration.of(reply.get(2), ChronoUnit.MICROS));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
