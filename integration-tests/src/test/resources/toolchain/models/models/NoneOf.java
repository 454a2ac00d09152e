package models;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.Arrays;

/** The text has none of these lengths. */
@Constraint(validatedBy = NoneOf.Validator.class)
@Target(ElementType.TYPE_USE)
public @interface NoneOf {
  int[] lengths();

  String message() default "must not have a length of {lengths}";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};

  class Validator implements ConstraintValidator<NoneOf, CharSequence> {
    private int[] lengths = {};

    public Validator() {}

    @Override
    public void initialize(NoneOf annotation) {
      lengths = annotation.lengths();
    }

    @Override
    public boolean isValid(CharSequence text, ConstraintValidatorContext context) {
      return text == null || Arrays.stream(lengths).noneMatch(length -> length == text.length());
    }
  }
}
