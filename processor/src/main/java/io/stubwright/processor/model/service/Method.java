package io.stubwright.processor.model.service;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.TypeUse;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One method of a service.
 *
 * @param name on the wire
 * @param params in Java's order, which is also that of positional calls
 * @param byPosition whether a client sends them as an array
 * @param withDefaults the way to call it, if Kotlin has default values for some parameters
 * @param thrown the errors that it declares itself
 */
public record Method(
    String javaName,
    String name,
    List<Param> params,
    boolean byPosition,
    boolean varargs,
    @Nullable Linkage withDefaults,
    Result result,
    boolean notification,
    @Nullable Subscription subscription,
    List<Thrown> thrown,
    Policy policy,
    Doc doc) {

  public List<Param> params(Param.Place place) {
    return params.stream().filter(param -> param.place() == place).toList();
  }

  /** The kind of a subscription that has one. Its parameters then travel by position. */
  public @Nullable String kind() {
    return subscription == null ? null : subscription.kind();
  }

  /** Its name, and its kind if it has one, which together are unique. */
  public String label() {
    return label(name, subscription);
  }

  public static String label(String name, @Nullable Subscription subscription) {
    String kind = subscription == null ? null : subscription.kind();
    return kind == null ? name : name + "#" + kind;
  }

  /** The names that make a stream a subscription. */
  public record Subscription(@Nullable String kind, String notification, String unsubscribe) {}

  /** What the Java method returns. */
  public enum Shape {
    VALUE,
    FUTURE,
    STAGE,
    STREAM,
    PUBLISHER;

    public boolean isStream() {
      return this == STREAM || this == PUBLISHER;
    }
  }

  /**
   * The result.
   *
   * @param type for a future its value, and for a stream one item; so too the example
   */
  public record Result(Shape shape, TypeUse type, @Nullable JsonNode example, String description) {}

  /** An error of the {@code throws} clause, and when the Javadoc says that it comes. */
  public record Thrown(ClassName type, String description) {}

  /**
   * Who may call it and how.
   *
   * @param rules those of its service too
   */
  public record Policy(
      List<String> rules, @Nullable RateLimit rateLimit, @Nullable ReadOnly readOnly) {}

  /** A rate limit. */
  public record RateLimit(int limit, Duration per, boolean disconnect) {}

  /** How a read-only method's reply may be cached. */
  public record ReadOnly(Duration maxAge, boolean shared) {}
}
