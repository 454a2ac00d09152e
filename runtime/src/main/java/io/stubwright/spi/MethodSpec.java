package io.stubwright.spi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What both sides know of one method. Immutable.
 *
 * @param <R> the result; for a future its value, for a stream one item
 */
public final class MethodSpec<R extends @Nullable Object> {
  /** What the Java method returns. */
  public enum Shape {
    /** The result itself, or {@code void}. */
    VALUE,
    /** A {@code CompletionStage} of the result. */
    FUTURE,
    /** A {@code Stream} of items. */
    STREAM,
    /** A {@code Flow.Publisher} of items. */
    PUBLISHER
  }

  /** Whether the last parameter is varargs, and what its elements look like. */
  public enum Varargs {
    /** It is not. */
    NONE,
    /** No element is a JSON array. */
    OF_NO_ARRAYS,
    /** An element may be any JSON value. */
    OF_ANY
  }

  /** A method's own rate limit. */
  public record RateLimit(int limit, Duration per, boolean disconnect) {}

  /** How the reply of a read-only method may be cached. */
  public record ReadOnly(Duration maxAge, boolean shared) {}

  /**
   * The names that make a stream a subscription.
   *
   * @param kind the first position of its parameters, if it has one
   */
  public record Subscription(@Nullable String kind, String notification, String unsubscribe) {}

  /** The result of a {@code void} method: null is written, and whatever comes is accepted. */
  public static final Codec<@Nullable Void> VOID =
      new Codec<@Nullable Void>() {
        @Override
        public @Nullable Void read(JsonReader in) {
          in.skip();
          return null;
        }

        @Override
        public void write(JsonWriter out, @Nullable Void value) {
          out.writeNull();
        }
      };

  private final String name;
  private final Shape shape;
  private final Codec<R> result;
  private final boolean notification;
  private final @Nullable List<String> params;
  private final BitSet optional;
  private final Varargs varargs;
  private final List<ErrorSpec<?>> thrown;
  private final List<ErrorSpec<?>> errors;
  private final List<String> rules;
  private final @Nullable RateLimit rateLimit;
  private final @Nullable ReadOnly readOnly;
  private final @Nullable Subscription subscription;

  private MethodSpec(Builder<R> builder) {
    name = builder.name;
    shape = builder.shape;
    result = builder.result;
    notification = builder.notification;
    params = builder.params;
    optional = (BitSet) builder.optional.clone();
    varargs = builder.varargs;
    thrown = List.copyOf(builder.thrown);
    errors = List.copyOf(builder.errors);
    rules = List.copyOf(builder.rules);
    rateLimit = builder.rateLimit;
    readOnly = builder.readOnly;
    subscription = builder.subscription;
  }

  /** Starts the description of the method with this wire name. */
  public static <R extends @Nullable Object> Builder<R> builder(
      String name, Shape shape, Codec<R> result) {
    return new Builder<>(name, shape, result);
  }

  /** The wire name. */
  public String name() {
    return name;
  }

  /** What the Java method returns. */
  public Shape shape() {
    return shape;
  }

  /** Whether the result is a sequence of items. */
  public boolean isStream() {
    return shape == Shape.STREAM || shape == Shape.PUBLISHER;
  }

  /** The codec of the result, or of one item. */
  public Codec<R> result() {
    return result;
  }

  /**
   * The names of the parameters, by position. Empty if {@code params} is one value, and null for
   * code of SPI level 1, which does not say.
   */
  public @Nullable List<String> params() {
    return params;
  }

  /** Whether a call may leave this position out. Where the parameters are not known, any may be. */
  public boolean isOptional(int position) {
    return params == null || optional.get(position);
  }

  /** Whether its last parameter is varargs. */
  public Varargs varargs() {
    return varargs;
  }

  /** Whether clients send it with no id. */
  public boolean isNotification() {
    return notification;
  }

  /** The errors in the Java method's {@code throws} clause. */
  public List<ErrorSpec<?>> thrown() {
    return thrown;
  }

  /** All errors that it declares, its service's too. */
  public List<ErrorSpec<?>> errors() {
    return errors;
  }

  /** The names of the rules that a caller must pass. */
  public List<String> rules() {
    return rules;
  }

  /** Its own rate limit, if it has one. */
  public @Nullable RateLimit rateLimit() {
    return rateLimit;
  }

  /** Null unless it is read-only. */
  public @Nullable ReadOnly readOnly() {
    return readOnly;
  }

  /** Null unless its items come as a subscription's notifications. */
  public @Nullable Subscription subscription() {
    return subscription;
  }

  /** Collects a description. For one thread. */
  public static final class Builder<R extends @Nullable Object> {
    private final String name;
    private final Shape shape;
    private final Codec<R> result;
    private final List<ErrorSpec<?>> thrown = new ArrayList<>();
    private final List<ErrorSpec<?>> errors = new ArrayList<>();
    private final List<String> rules = new ArrayList<>();
    private final BitSet optional = new BitSet(0);
    private @Nullable List<String> params;
    private Varargs varargs = Varargs.NONE;
    private boolean notification;
    private @Nullable RateLimit rateLimit;
    private @Nullable ReadOnly readOnly;
    private @Nullable Subscription subscription;

    private Builder(String name, Shape shape, Codec<R> result) {
      this.name = name;
      this.shape = shape;
      this.result = result;
    }

    /** Names the parameters, in the order of their positions. */
    public Builder<R> params(String... names) {
      params = List.of(names);
      return this;
    }

    /** Marks those of the {@link #params} that a call may leave out. */
    public Builder<R> optional(String... names) {
      for (String name : names) {
        optional.set(Objects.requireNonNull(params).indexOf(name));
      }
      return this;
    }

    /** Marks the last of the {@link #params} as varargs. */
    public Builder<R> varargs(Varargs elements) {
      varargs = elements;
      return this;
    }

    /** Marks a notification. */
    public Builder<R> notification() {
      notification = true;
      return this;
    }

    /** Adds an error of the {@code throws} clause. */
    public Builder<R> throwing(ErrorSpec<?> error) {
      thrown.add(error);
      return serviceError(error);
    }

    /** Adds an error that only the service declares. */
    public Builder<R> serviceError(ErrorSpec<?> error) {
      errors.add(error);
      return this;
    }

    /** Adds a rule. */
    public Builder<R> requires(String rule) {
      rules.add(rule);
      return this;
    }

    /** Sets the rate limit. */
    public Builder<R> rateLimit(int limit, Duration per, boolean disconnect) {
      rateLimit = new RateLimit(limit, per, disconnect);
      return this;
    }

    /** Marks it read-only. */
    public Builder<R> readOnly(Duration maxAge, boolean shared) {
      readOnly = new ReadOnly(maxAge, shared);
      return this;
    }

    /** Makes a stream a subscription. Generated code neither writes nor reads the kind. */
    public Builder<R> subscription(@Nullable String kind, String notification, String unsubscribe) {
      subscription = new Subscription(kind, notification, unsubscribe);
      return this;
    }

    /** The description. */
    public MethodSpec<R> build() {
      return new MethodSpec<>(this);
    }
  }
}
