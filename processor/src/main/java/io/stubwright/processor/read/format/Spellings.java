package io.stubwright.processor.read.format;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Spelling;
import io.stubwright.processor.model.Spelling.Form;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds how Jackson would spell a scalar, given the mode and the annotations of its member. */
public final class Spellings {
  private static final Set<String> DURATION_UNITS =
      Set.of("NANOS", "MICROS", "MILLIS", "SECONDS", "MINUTES", "HOURS", "HALF_DAYS", "DAYS");
  private static final String NANOS_OUT = "WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS";
  private static final String NANOS_IN = "READ_DATE_TIMESTAMPS_AS_NANOSECONDS";

  private final Mode mode;
  private final Findings findings;

  public Spellings(Mode mode, Findings findings) {
    this.mode = mode;
    this.findings = findings;
  }

  public Spelling of(ScalarKind kind, List<AnnotationUse> annotations, Site site) {
    Format format = Format.of(annotations);
    if (StockCodecs.writesText(annotations)) {
      return ofText(kind, site);
    }
    return switch (kind) {
      case BYTE, SHORT, INT, LONG, BIG_INTEGER, FLOAT, DOUBLE, BIG_DECIMAL, NUMBER ->
          Spelling.of(mode, format.shape().equals("STRING") ? Form.TEXT : Form.NATURAL);
      case BOOLEAN -> Spelling.of(mode, ofBoolean(format));
      case DATE, TIMESTAMP, SQL_DATE, CALENDAR -> ofDate(format, site);
      case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME, DURATION ->
          ofTime(kind, format, ofInstant(kind, format), site);
      case LOCAL_DATE, LOCAL_TIME, LOCAL_DATE_TIME, OFFSET_TIME, YEAR_MONTH, MONTH_DAY ->
          ofTime(kind, format, ofFields(kind, format, site), site);
      case YEAR -> ofTime(kind, format, ofYear(format), site);
      case MONTH, OBJECT, SERIALIZABLE -> {
        if (!format.pattern().isEmpty() || !format.shape().equals("ANY")) {
          refuse(site, "a shape or pattern for " + kind.simpleName());
        }
        yield Spelling.of(mode, Form.NATURAL);
      }
      case FILE, PATH, PATTERN -> Spelling.of(mode, Form.NATURAL);
      case LOCALE, INET_ADDRESS, INET_SOCKET_ADDRESS, TIME_ZONE, JSON_NODE, JSON_NODE_2 -> {
        if (format.isNumeric() || format.isArray()) {
          refuse(site, "shape = " + format.shape() + " for " + kind.simpleName());
        }
        yield Spelling.of(mode, Form.NATURAL);
      }
      case STRING, ATOMIC_BOOLEAN, ATOMIC_INT, ATOMIC_LONG -> Spelling.of(mode, Form.NATURAL);
      default -> {
        if (kind == ScalarKind.UUID && format.shape().equals("BINARY")) {
          refuse(site, "shape = BINARY for UUID");
        }
        yield Spelling.STANDARD;
      }
    };
  }

  /** For {@code ToStringSerializer}. */
  private Spelling ofText(ScalarKind kind, Site site) {
    if (kind.isNumber() || kind == ScalarKind.BOOLEAN || kind == ScalarKind.NUMBER) {
      return Spelling.of(mode, Form.TEXT);
    }
    return switch (kind) {
      case STRING, CHAR, UUID, URI, URL, CURRENCY, CHARSET, PERIOD, ZONE_ID, ZONE_OFFSET ->
          Spelling.STANDARD;
      case INSTANT, LOCAL_DATE, DURATION, MONTH_DAY, PATTERN -> Spelling.of(mode, Form.NATURAL);
      default -> {
        findings.report(
            Problem.UNSUPPORTED_JACKSON,
            site,
            "ToStringSerializer is not honoured for " + kind.simpleName());
        yield Spelling.STANDARD;
      }
    };
  }

  private static Form ofBoolean(Format format) {
    if (format.isNumeric()) {
      return Form.INTEGER;
    }
    return format.shape().equals("STRING") ? Form.TEXT : Form.NATURAL;
  }

  private Spelling ofDate(Format format, Site site) {
    try {
      new SimpleDateFormat(format.pattern(), Locale.ROOT).toPattern();
    } catch (IllegalArgumentException malformed) {
      refuse(site, "the pattern \"" + format.pattern() + "\" (" + malformed.getMessage() + ")");
    }
    return new Spelling(
        mode,
        format.isNumeric() ? Form.INTEGER : Form.NATURAL,
        format.pattern(),
        format.timezone(),
        format.pattern().isEmpty() ? "" : format.locale(),
        format.isStrict() ? List.of("STRICT_FIELDS") : List.of());
  }

  private static Form ofInstant(ScalarKind kind, Format format) {
    if (!format.isNumeric() && !format.isArray()) {
      return Form.NATURAL;
    }
    boolean isWhole =
        kind == ScalarKind.DURATION
            ? !format.pattern().isEmpty()
            : format.shape().equals("NUMBER_INT") && !format.enables(NANOS_OUT);
    return isWhole || format.disables(NANOS_OUT) ? Form.INTEGER : Form.DECIMAL;
  }

  private Form ofFields(ScalarKind kind, Format format, Site site) {
    if (kind == ScalarKind.LOCAL_DATE && format.shape().equals("NUMBER_INT")) {
      return Form.INTEGER;
    } else if (!format.isNumeric() && !format.isArray()) {
      return Form.NATURAL;
    }
    if (format.disables(NANOS_OUT) || format.disables(NANOS_IN)) {
      refuse(site, "milliseconds in an array");
    }
    return Form.ARRAY;
  }

  private Form ofYear(Format format) {
    if (format.isNumeric() || format.isArray()) {
      return Form.INTEGER;
    } else if (mode != Mode.JACKSON_3) {
      return Form.NATURAL;
    }
    return format.shape().equals("STRING") || !format.pattern().isEmpty()
        ? Form.TEXT
        : Form.INTEGER;
  }

  private Spelling ofTime(ScalarKind kind, Format format, Form form, Site site) {
    List<String> features = new ArrayList<>();
    boolean hasPattern = !format.pattern().isEmpty();
    if (kind == ScalarKind.ZONED_DATE_TIME && format.enables("WRITE_DATES_WITH_ZONE_ID")) {
      features.add("WRITE_ZONE_ID");
      if (hasPattern) {
        refuse(site, "WRITE_DATES_WITH_ZONE_ID beside a pattern");
      }
    }
    if (format.disables("ADJUST_DATES_TO_CONTEXT_TIME_ZONE")) {
      features.add("KEEP_OFFSET");
    }
    if (format.disables(NANOS_IN)) {
      features.add("READ_MILLISECONDS");
    }
    if (format.isStrict()) {
      features.add("STRICT_FIELDS");
    }
    if (format.enables("ACCEPT_CASE_INSENSITIVE_VALUES")) {
      features.add("IGNORE_CASE");
    }
    if (hasPattern) {
      patternFault(kind, format)
          .ifPresent(
              fault -> refuse(site, "the pattern \"" + format.pattern() + "\" (" + fault + ")"));
    }
    return new Spelling(
        mode,
        form,
        format.pattern(),
        hasPattern ? format.timezone() : "",
        hasPattern ? format.locale() : "",
        List.copyOf(features));
  }

  /** Jackson would fail on the first value, as with hours for an {@code Instant} with no zone. */
  private static Optional<String> patternFault(ScalarKind kind, Format format) {
    if (kind == ScalarKind.DURATION) {
      return DURATION_UNITS.contains(format.pattern())
          ? Optional.empty()
          : Optional.of("that of a Duration is a unit, such as SECONDS");
    }
    ZonedDateTime time = Instant.EPOCH.atZone(ZoneOffset.UTC);
    TemporalAccessor sample =
        switch (kind) {
          case INSTANT -> time.toInstant();
          case OFFSET_DATE_TIME -> time.toOffsetDateTime();
          case LOCAL_DATE -> time.toLocalDate();
          case LOCAL_TIME -> time.toLocalTime();
          case LOCAL_DATE_TIME -> time.toLocalDateTime();
          case OFFSET_TIME -> OffsetTime.from(time);
          case YEAR -> Year.from(time);
          case YEAR_MONTH -> YearMonth.from(time);
          case MONTH_DAY -> MonthDay.from(time);
          default -> time;
        };
    try {
      DateTimeFormatter.ofPattern(format.pattern(), Locale.ROOT)
          .withZone(format.timezone().isEmpty() ? null : ZoneOffset.UTC)
          .formatTo(sample, new StringBuilder());
      return Optional.empty();
    } catch (IllegalArgumentException | DateTimeException unfit) {
      boolean lacksZone = kind == ScalarKind.INSTANT && unfit instanceof DateTimeException;
      return Optional.of(lacksZone ? "an Instant needs a timezone" : "" + unfit.getMessage());
    }
  }

  private void refuse(Site site, String what) {
    findings.report(
        Problem.UNSUPPORTED_JACKSON, site, "@JsonFormat with " + what + " is not honoured");
  }
}
