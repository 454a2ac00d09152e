package io.stubwright.processor.read.method;

import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads who may call a method, how often, and whether its reply may be kept. */
public final class PolicyReader {
  private static final Pattern PERIOD = Pattern.compile("(\\d{1,9})(ms|s|m|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  /** Rate limits count in nanoseconds, of which a long holds 292 years. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Findings findings;

  public PolicyReader(Findings findings) {
    this.findings = findings;
  }

  Method.Policy read(Signature signature, List<AnnotationUse> annotations, Site site) {
    List<String> rules =
        Stream.concat(signature.interfaceRules().stream(), annotations.stream())
            .filter(
                annotation -> annotation.isRpc() && annotation.simpleName().equals("RpcRequires"))
            .flatMap(annotation -> rules(annotation, site).stream())
            .distinct()
            .toList();
    return new Method.Policy(
        rules,
        AnnotationUse.rpc(annotations, "RpcRateLimit").map(a -> rateLimit(a, site)).orElse(null),
        AnnotationUse.rpc(annotations, "RpcReadOnly")
            .map(
                a ->
                    new Method.ReadOnly(
                        period(a.text("maxAge", "0s"), site), a.flag("shared", false)))
            .orElse(null));
  }

  private List<String> rules(AnnotationUse annotation, Site site) {
    List<String> names = annotation.list("value", String.class);
    if (names.isEmpty() || names.stream().anyMatch(String::isBlank)) {
      findings.report(Problem.BAD_POLICY, site, "@RpcRequires names no rule");
    }
    return names;
  }

  private Method.RateLimit rateLimit(AnnotationUse annotation, Site site) {
    int limit = annotation.integer("limit", 0);
    Duration per = period(annotation.text("per", ""), site);
    if (limit < 1 || per.isZero()) {
      findings.report(Problem.BAD_POLICY, site, "@RpcRateLimit admits no call");
    }
    return new Method.RateLimit(limit, per, annotation.flag("disconnect", false));
  }

  private Duration period(String text, Site site) {
    Matcher parts = PERIOD.matcher(text);
    if (parts.matches()) {
      Duration period =
          Duration.ofMillis(
              Long.parseLong(parts.group(1)) * MILLIS.getOrDefault(parts.group(2), 1L));
      if (period.compareTo(LONGEST) <= 0) {
        return period;
      }
    }
    findings.report(
        Problem.BAD_POLICY, site, "\"" + text + "\" is not a period of up to 100 years");
    return LONGEST;
  }
}
