package io.stubwright.internal.server;

import io.stubwright.RateLimitStore;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.net.HeaderSyntax;
import io.stubwright.internal.util.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the calls of a message add to its reply: headers, and work for afterwards. Thread-safe. */
final class ReplyExtras {
  private static final List<String> COOKIE_DEFAULTS = List.of("Path=/", "HttpOnly", "SameSite=Lax");

  private final List<AfterReplyWork> work = new ArrayList<>();
  private RpcHeaders headers = RpcHeaders.empty();
  private RateLimitStore.@Nullable Decision tightest;
  private int tightestLimit;

  synchronized void setHeader(String name, String value) {
    headers = headers.with(name, value);
  }

  synchronized void setCookie(String name, String value, String... attributes) {
    Map<String, String> byName = new LinkedHashMap<>();
    List<String> all = new ArrayList<>(COOKIE_DEFAULTS);
    all.addAll(List.of(attributes));
    for (String attribute : all) {
      if (attribute.contains(";")) {
        throw new IllegalArgumentException(Text.quoted(attribute) + " is not one cookie attribute");
      }
      byName.put(attribute.split("=", 2)[0].toLowerCase(Locale.ROOT), attribute);
    }
    String cookie =
        HeaderSyntax.cookiePair(name, value) + "; " + String.join("; ", byName.values());
    headers = headers.plus("Set-Cookie", cookie);
  }

  /** The headers tell of the limit that the caller is nearest to, or longest refused by. */
  synchronized void noteRateLimit(int limit, RateLimitStore.Decision decision) {
    int waits = tightest == null ? 1 : decision.retryAfter().compareTo(tightest.retryAfter());
    if (tightest == null
        || waits > 0
        || (waits == 0 && decision.remaining() <= tightest.remaining())) {
      tightest = decision;
      tightestLimit = limit;
    }
  }

  synchronized RpcHeaders headers() {
    RateLimitStore.Decision limit = tightest;
    if (limit == null) {
      return headers;
    }
    RpcHeaders limited =
        headers
            .with("X-RateLimit-Limit", Integer.toString(tightestLimit))
            .with("X-RateLimit-Remaining", Long.toString(limit.remaining()))
            .with("X-RateLimit-Reset", wholeSeconds(limit.reset()));
    return limit.admitted()
        ? limited
        : limited.with("Retry-After", wholeSeconds(limit.retryAfter()));
  }

  synchronized void addWork(AfterReplyWork task) {
    work.add(task);
  }

  synchronized List<AfterReplyWork> takeWork() {
    List<AfterReplyWork> taken = List.copyOf(work);
    work.clear();
    return taken;
  }

  private static String wholeSeconds(Duration span) {
    return Long.toString(span.plusNanos(999_999_999).toSeconds());
  }
}
