package io.stubwright.internal.auth;

import io.stubwright.RpcSession;
import io.stubwright.Rule;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** The built-in rules, as data, so that they can travel to other nodes. */
public final class Rules {
  public record Present(String attribute) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return lookUp(session, attribute).isPresent();
    }
  }

  public record EqualTo(String attribute, Object value) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return lookUp(session, attribute).map(Rules::canonical).filter(value::equals).isPresent();
    }
  }

  public record Contains(String attribute, Object element) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return lookUp(session, attribute).orElse(null) instanceof Collection<?> elements
          && elements.stream()
              .filter(Objects::nonNull)
              .anyMatch(other -> canonical(other).equals(element));
    }
  }

  public record Any(List<Rule> rules) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return rules.stream().anyMatch(rule -> rule.test(session));
    }
  }

  public record All(List<Rule> rules) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return rules.stream().allMatch(rule -> rule.test(session));
    }
  }

  public record Not(Rule rule) implements Rule {
    @Override
    public boolean test(RpcSession session) {
      return !rule.test(session);
    }
  }

  private Rules() {}

  /** The form in which values compare the same on this node and after a trip as JSON. */
  public static Object canonical(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof CharSequence || value instanceof Character || value instanceof UUID) {
      return value.toString();
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString()).stripTrailingZeros();
    }
    return Objects.requireNonNull(value, "A rule cannot compare with null");
  }

  private static Optional<Object> lookUp(RpcSession session, String attribute) {
    return session
        .get(attribute, Object.class)
        .or(() -> session.principal().map(principal -> principal.attributes().get(attribute)));
  }
}
