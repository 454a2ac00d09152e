package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcException;
import io.stubwright.RpcService;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
  @RpcService
  interface Checked {
    int range(@Min(1) @Max(9) int value);

    long positive(@Positive long value);

    double notNegative(@PositiveOrZero double value);

    BigInteger negative(@Negative BigInteger value);

    OptionalInt notPositive(@NegativeOrZero OptionalInt value);

    BigDecimal price(
        @DecimalMin(value = "0.1", inclusive = false) @DecimalMax("9.5") BigDecimal value);

    float tenth(@DecimalMax("0.1") float value);

    BigDecimal digits(@Digits(integer = 2, fraction = 1) BigDecimal value);

    String numeric(@Min(5) String value);

    String notBlank(@NotBlank String value);

    Optional<String> sized(
        Optional<@Size(min = 2, max = 3, message = "needs {min} to {max}") String> value);

    String[] few(@Size(max = 1) String[] value);

    byte[] small(@Size(max = 2) byte[] value);

    Map<String, Integer> map(@NotEmpty Map<@Size(max = 1) String, @Positive Integer> value);

    String code(@Pattern(regexp = "[a-z]+") @Pattern(regexp = "a.*") String value);

    String repeated(
        @Pattern(regexp = "(a|b)*", flags = Pattern.Flag.CASE_INSENSITIVE) String value);

    String email(@Email String value);

    boolean agreed(@AssertTrue boolean value);

    boolean denied(@AssertFalse boolean value);

    @Nullable String unset(@Null String value);

    Instant past(@Past Instant value);

    LocalDate born(@PastOrPresent LocalDate value);

    OffsetDateTime future(@Future OffsetDateTime value);

    Year due(@FutureOrPresent Year value);

    Order order(@Valid Order value);

    Form form(Form value);

    List<@Positive Integer> promised(List<Integer> value);
  }

  record Order(@NotBlank String customer, @Size(max = 3) List<Line> lines) {}

  record Line(@Min(1) int qty, int from, int to) {
    Line {
      if (from > to) {
        throw new IllegalArgumentException("from is after to");
      }
    }
  }

  static final class Form {
    @NotNull public String name;

    @Size(min = 1)
    public String note;
  }

  private static final Echo ECHO = new Echo(Checked.class, ValidationTest_CheckedDispatcher::new);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          range       | 1       | 0        | true  | must be at least 1
          range       | 9       | 10       | true  | must be at most 9
          positive    | 1       | 0        | true  | must be greater than 0
          notNegative | 0       | -1e-9    | true  | must be at least 0
          negative    | -1      | 0        | true  | must be less than 0
          notPositive | null    | 1        | true  | must be at most 0
          price       | 0.11    | 0.10     | true  | must be greater than 0.1
          price       | 9.50    | 9.500001 | true  | must be at most 9.5
          tenth       | 0.1     | 0.11     | true  | must be at most 0.1
          digits      | 99.90   | 100      | true  | must have at most 2 digits before the point and 1 after it
          digits      | -0.5    | 0.55     | false | must have at most 2 digits before the point and 1 after it
          numeric     | '5'     | 'five'   | false | must be at least 5
          notBlank    | ' a'    | ' \\t'   | true  | must not be blank
          sized       | '😀😀😀' | '😀'     | true  | needs 2 to 3
          few         | ['abc'] | ['','']  | true  | must have a size of at most 1
          small       | 'AQI='  | 'AQID'   | false | must have a size of at most 2
          map         | {'a':1} | {}       | true  | must not be empty
          map         | {'a':1} | {'ab':1} | true  | must have a size of at most 1
          map         | {'a':1} | {'a':0}  | true  | must be greater than 0
          code        | 'ab'    | 'ab1'    | true  | must match [a-z]+
          code        | 'ab'    | 'ba'     | true  | must match a.*
          email       | 'a.b+c@example.com' | 'a b@example.com' | true | must be an email address
          agreed      | true    | false    | true  | must be true
          denied      | false   | true     | true  | must be false
          unset       | null    | ''       | true  | must be null
          past        | '2001-01-01T00:00:00Z' | '2999-01-01T00:00:00Z' | false | must be in the past
          born        | '2001-01-01' | '2999-01-01' | false | must not be in the future
          future      | '2999-01-01T00:00:00Z' | '2001-01-01T00:00:00Z' | false | must be in the future
          due         | '2999'  | '2001'   | false | must not be in the past
          form        | {'name':''} | {}   | true  | is required
          form        | {'name':'','note':null} | {'name':'','note':''} | true | must have a size of at least 1
          """)
  void theServerAndTheSchemaAgree(
      String method, String good, String bad, boolean schemaSaysIt, String message) {
    var schema = OpenRpcSchemas.of(ECHO.endpoint.openRpc(), method, "/params/0/schema");

    assertThat(ECHO.result(method, good).has("error")).isFalse();
    assertThat(schema.validate(json(good))).isEmpty();
    assertThat(ECHO.faults(method, bad)).containsExactly(Echo.JSON.createArrayNode().add(message));
    assertThat(schema.validate(json(bad)).isEmpty()).isEqualTo(!schemaSaysIt);
  }

  @Test
  void oneReplyNamesEveryViolationButNoneOnTopOfAWrongType() {
    String order =
        """
        {'customer': ' ', 'lines': [{'qty': 0, 'from': 1, 'to': 2}, {'qty': 'x', 'from': 1, 'to': 2},
          {'qty': 1, 'from': 2, 'to': 1}, {'qty': 1, 'to': 1}]}
        """;

    assertThat(ECHO.faults("order", order))
        .isEqualTo(
            json(
                """
                {'value.customer': ['must not be blank'],
                 'value.lines[0].qty': ['must be at least 1'],
                 'value.lines[1].qty': ['must be an integer, not a string'],
                 'value.lines[2]': ['from is after to'],
                 'value.lines[3].from': ['is required'],
                 'value.lines': ['must have a size of at most 3']}
                """));
  }

  @Test
  void theNumberOfViolationsInAReplyIsCapped() {
    assertThat(ECHO.faults("few", "[" + "1,".repeat(5000) + "1]")).hasSize(100);
  }

  @Test
  void aPatternThatOverflowsTheStackIsAViolation() {
    assertThat(ECHO.result("repeated", "'aB'")).isEqualTo(json("'aB'"));
    assertThat(ECHO.faults("repeated", "'" + "ab".repeat(500_000) + "'"))
        .isEqualTo(json("{'value': ['must match (a|b)*']}"));
  }

  @Test
  void aResultThatBreaksItsConstraintIsTheServersFault() {
    assertThat(ECHO.result("promised", "[1]")).isEqualTo(json("[1]"));
    assertThat(ECHO.result("promised", "[1, 0]").at("/error/code").asInt())
        .isEqualTo(RpcException.INTERNAL_ERROR);
  }
}
