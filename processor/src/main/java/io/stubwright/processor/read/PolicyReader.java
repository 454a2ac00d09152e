package io.stubwright.processor.read;

import io.stubwright.processor.model.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads who may call a method, how often, and whether its reply may be kept. */
final class PolicyReader {
  private static final Pattern PERIOD = Pattern.compile("(\\d{1,9})(ms|s|m|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  /** Rate limits count in nanoseconds, of which a long holds 292 years. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Reading reading;
  private final Site site;

  PolicyReader(Reading reading, Site site) {
    this.reading = reading;
    this.site = site;
  }

  Method.Policy read(Signature signature, List<Anno> annotations) {
    List<String> rules =
        Stream.concat(signature.interfaceRules.stream(), annotations.stream())
            .filter(anno -> anno.isRpc() && anno.simpleName().equals("RpcRequires"))
            .flatMap(anno -> rules(anno).stream())
            .distinct()
            .toList();
    return new Method.Policy(
        rules,
        Anno.rpc(annotations, "RpcRateLimit").map(this::rateLimit).orElse(null),
        Anno.rpc(annotations, "RpcReadOnly")
            .map(a -> new Method.ReadOnly(period(a.text("maxAge", "0s")), a.flag("shared", false)))
            .orElse(null));
  }

  private List<String> rules(Anno anno) {
    List<String> names = anno.list("value", String.class);
    if (names.isEmpty() || names.stream().anyMatch(String::isBlank)) {
      reading.report(Problem.BAD_POLICY, site, "@RpcRequires names no rule");
    }
    return names;
  }

  private Method.RateLimit rateLimit(Anno anno) {
    int limit = anno.integer("limit", 0);
    Duration per = period(anno.text("per", ""));
    if (limit < 1 || per.isZero()) {
      reading.report(Problem.BAD_POLICY, site, "@RpcRateLimit admits no call");
    }
    return new Method.RateLimit(limit, per, anno.flag("disconnect", false));
  }

  private Duration period(String text) {
    Matcher parts = PERIOD.matcher(text);
    if (parts.matches()) {
      Duration period =
          Duration.ofMillis(
              Long.parseLong(parts.group(1)) * MILLIS.getOrDefault(parts.group(2), 1L));
      if (period.compareTo(LONGEST) <= 0) {
        return period;
      }
    }
    reading.report(Problem.BAD_POLICY, site, "\"" + text + "\" is not a period of up to 100 years");
    return LONGEST;
  }
}
