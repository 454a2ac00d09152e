package io.stubwright.it.validation;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.Models;
import io.stubwright.RpcHeader;
import io.stubwright.RpcService;
import io.stubwright.it.validation.Rules.Either;
import io.stubwright.it.validation.Rules.Everything;
import io.stubwright.it.validation.Rules.Given;
import io.stubwright.it.validation.Rules.Initial;
import io.stubwright.it.validation.Rules.Multiple;
import io.stubwright.it.validation.Rules.Neither;
import io.stubwright.it.validation.Rules.Ordered;
import io.stubwright.it.validation.Rules.Postcode;
import io.stubwright.it.validation.Rules.Sku;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.validator.constraints.CodePointLength;
import org.hibernate.validator.constraints.CodePointLength.NormalizationStrategy;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.EAN;
import org.hibernate.validator.constraints.ISBN;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraints.LuhnCheck;
import org.hibernate.validator.constraints.Mod11Check;
import org.hibernate.validator.constraints.Normalized;
import org.hibernate.validator.constraints.Range;
import org.hibernate.validator.constraints.URL;
import org.hibernate.validator.constraints.UUID;
import org.hibernate.validator.constraints.UUID.LetterCase;
import org.hibernate.validator.constraints.UniqueElements;
import org.hibernate.validator.constraints.br.CPF;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.jspecify.annotations.Nullable;

@RpcService
interface Forms {
  @RpcService(models = Models.JACKSON_2)
  interface Second extends Forms {}

  @RpcService(models = Models.JACKSON_3)
  interface Third extends Forms {}

  interface Create {}

  record Texts(
      @Length(min = 2, max = 3) String length,
      @CodePointLength(min = 2, max = 3) String points,
      @CodePointLength(max = 1, normalizationStrategy = NormalizationStrategy.NFC) String composed,
      @Range(min = 2, max = 18) String range,
      @URL String url,
      @URL(protocol = "https", host = "a.example", port = 8443) String site,
      @URL(regexp = ".*/x") String page,
      @UUID String id,
      @UUID(
              allowEmpty = true,
              allowNil = false,
              version = {7, 12},
              variant = 1,
              letterCase = LetterCase.INSENSITIVE)
          String modernId,
      @UUID(letterCase = LetterCase.UPPER_CASE) String loudId,
      @CreditCardNumber String card,
      @CreditCardNumber(ignoreNonDigitCharacters = true) String spacedCard,
      @LuhnCheck String luhn,
      @LuhnCheck(startIndex = 1, endIndex = 3) String partLuhn,
      @Mod11Check String mod11,
      @EAN String ean,
      @ISBN(type = ISBN.Type.ANY) String isbn,
      @CPF String cpf,
      @Normalized String normal) {}

  record Amounts(
      @Range(min = 1, max = 3) int range,
      @Range(min = 2) long open,
      @DurationMin(seconds = 1, millis = 500) @DurationMax(minutes = 1, inclusive = false)
          Duration pause,
      @UniqueElements List<Integer> unique) {}

  record Composed(
      @Sku String sku,
      @Sku(longest = 2, regexp = ".*B") String other,
      @Postcode String postcode,
      @Either String either,
      @Neither String neither,
      @Initial String initial) {}

  record Counts(
      @Multiple int even,
      @Multiple(of = 3, message = "not by {of}") @Multiple(of = 5) Integer twice,
      @Multiple long odd,
      @Multiple List<@Multiple(of = 3) Integer> list) {}

  record Gaps(
      @Given @Nullable String text,
      Optional<@Given String> maybe,
      @Initial @Nullable String initial,
      @Nullable List<@Given @Nullable String> list) {}

  class Bean {
    @Given public String unset;
    @Given public String preset = "a";
    @Sku public String sku = "AB";
  }

  @SuppressWarnings("MultipleNullnessAnnotations") // Not null only in one group.
  record Grouped(
      @NotNull(groups = Create.class) @Nullable String id,
      @Size(max = 1, groups = Create.class, message = "create")
          @Size(
              max = 2,
              groups = {Create.class, Default.class},
              message = "both")
          String name,
      @Sku(groups = Create.class) @Nullable String sku,
      @Multiple(groups = Create.class) int n) {}

  @Ordered
  record Trip<T>(int from, int upTo, @Nullable T note) implements Rules.Span {}

  record Tour(List<@Valid Trip<String>> trips) {}

  @Ordered
  record Renamed(int from, @JsonProperty("up_to") int upTo) implements Rules.Span {}

  record Recorded(@Everything(numbers = {1, 2}) String text) {}

  record Key(String text) {}

  void texts(Texts value);

  void amounts(Amounts value);

  void composed(Composed value);

  void counts(Counts value);

  void gaps(Gaps value);

  void bean(Bean value);

  void grouped(Grouped value);

  void tour(Tour value);

  void renamed(Renamed value);

  void recorded(Recorded value);

  void keys(@UniqueElements List<Key> value);

  void params(
      @Multiple int n,
      @Given @Nullable String text,
      @Nullable Map<@Multiple Integer, String> map,
      @Given @RpcHeader("X-Who") @Nullable String who);

  @Given
  @Nullable String result(@Nullable String value);
}
