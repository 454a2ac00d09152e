package io.stubwright.it.validation;

import static java.lang.annotation.ElementType.ANNOTATION_TYPE;
import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.METHOD;
import static java.lang.annotation.ElementType.PARAMETER;
import static java.lang.annotation.ElementType.TYPE;
import static java.lang.annotation.ElementType.TYPE_USE;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.time.DayOfWeek;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;

/** Constraints as users write them. */
public final class Rules {
  private Rules() {}

  @Constraint(validatedBy = {OfNumber.class, OfLong.class, OfSize.class})
  @Retention(RUNTIME)
  @Target({FIELD, METHOD, PARAMETER, TYPE_USE, ANNOTATION_TYPE})
  @Repeatable(Multiples.class)
  public @interface Multiple {
    int of() default 2;

    String message() default "{shop.multiple}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @Retention(RUNTIME)
  @Target({FIELD, METHOD, PARAMETER, TYPE_USE, ANNOTATION_TYPE})
  public @interface Multiples {
    Multiple[] value();
  }

  public abstract static class Dividing<T> implements ConstraintValidator<Multiple, T> {
    private int divisor;

    abstract long amount(T value);

    @Override
    public void initialize(Multiple annotation) {
      divisor = annotation.of();
    }

    @Override
    public boolean isValid(T value, ConstraintValidatorContext context) {
      return value == null || amount(value) % divisor == 0;
    }
  }

  public static class OfNumber extends Dividing<Number> {
    @Override
    long amount(Number value) {
      return value.longValue();
    }
  }

  /** Differs from {@link OfNumber}, so that the choice between them shows. */
  public static class OfLong extends Dividing<Long> {
    @Override
    long amount(Long value) {
      return value + 1;
    }
  }

  public static class OfSize extends Dividing<Collection<?>> {
    @Override
    long amount(Collection<?> value) {
      return value.size();
    }
  }

  @Constraint(validatedBy = GivenValidator.class)
  @Retention(RUNTIME)
  @Target({FIELD, METHOD, PARAMETER, TYPE_USE, ANNOTATION_TYPE})
  public @interface Given {
    String message() default "must be \\{given\\}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class GivenValidator implements ConstraintValidator<Given, Object> {
    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      if ("boom".equals(value)) {
        throw new IllegalArgumentException("secret");
      }
      return value != null;
    }
  }

  @NotBlank(message = "blank")
  @Size(min = 2, message = "not {min} to {max}")
  @Pattern(regexp = "[A-Z]*", message = "not capitals")
  @Pattern(regexp = ".*", message = "not {regexp}")
  @Constraint(validatedBy = {})
  @Retention(RUNTIME)
  public @interface Sku {
    @OverridesAttribute(constraint = Size.class, name = "max")
    int longest() default 3;

    @OverridesAttribute(constraint = Pattern.class, constraintIndex = 1)
    String regexp() default "A.*";

    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @Sku(longest = 4)
  @ReportAsSingleViolation
  @Constraint(validatedBy = {})
  @Retention(RUNTIME)
  public @interface Postcode {
    String message() default "{shop.postcode}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @Given
  @Size(max = 1)
  @ReportAsSingleViolation
  @Constraint(validatedBy = {})
  @Retention(RUNTIME)
  public @interface Initial {
    String message() default "is no initial";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @ConstraintComposition(CompositionType.OR)
  @Size(max = 1)
  @Pattern(regexp = "A+")
  @ReportAsSingleViolation
  @Constraint(validatedBy = {})
  @Retention(RUNTIME)
  public @interface Either {
    String message() default "is neither";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @ConstraintComposition(CompositionType.ALL_FALSE)
  @Size(max = 1)
  @Pattern(regexp = "A+")
  @Constraint(validatedBy = {})
  @Retention(RUNTIME)
  public @interface Neither {
    String message() default "is one of them";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public interface Span {
    int from();

    int upTo();
  }

  @Constraint(validatedBy = OrderedValidator.class)
  @Retention(RUNTIME)
  @Target(TYPE)
  public @interface Ordered {
    int gap() default 1;

    String message() default "is out of order";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  /** Blames a different place for each way to be wrong. */
  public static class OrderedValidator implements ConstraintValidator<Ordered, Span> {
    @Override
    public boolean isValid(Span span, ConstraintValidatorContext context) {
      int excess = span.from() - span.upTo();
      if (excess > 2) {
        context.disableDefaultConstraintViolation();
      }
      var builder = context.buildConstraintViolationWithTemplate("must be {gap} more; {unknown}");
      switch (excess) {
        case 2, 3 -> builder.addPropertyNode("upTo").addConstraintViolation();
        case 4 ->
            builder
                .addPropertyNode("stops")
                .addPropertyNode("at")
                .inIterable()
                .atIndex(3)
                .addConstraintViolation();
        case 5 ->
            builder
                .addPropertyNode("stops")
                .addBeanNode()
                .inIterable()
                .atIndex(1)
                .addConstraintViolation();
        case 6 ->
            context
                .buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
                .addPropertyNode("from")
                .addConstraintViolation();
        case 1 -> {}
        default -> builder.addConstraintViolation();
      }
      return excess <= 0;
    }
  }

  /** Has an attribute of each kind. */
  @Constraint(validatedBy = Recorder.class)
  @Retention(RUNTIME)
  public @interface Everything {
    byte small() default -1;

    char[] letters() default {'a', '\'', '\n'};

    long large() default Long.MIN_VALUE;

    float ratio() default Float.NaN;

    double[] limits() default {1e-7, Double.NEGATIVE_INFINITY};

    int[] numbers();

    String text() default "\"$L\\u é";

    DayOfWeek[] days() default DayOfWeek.MONDAY;

    Class<? extends Enum<?>> kind() default DayOfWeek.class;

    Class<?>[] types() default {int[].class, void.class, List.class};

    Size[] nested() default @Size(max = 2);

    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class Recorder implements ConstraintValidator<Everything, String> {
    static final List<Everything> GIVEN = new CopyOnWriteArrayList<>();

    @Override
    public void initialize(Everything annotation) {
      GIVEN.add(annotation);
    }

    @Override
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return context.getClockProvider().getClock() != null;
    }
  }
}
