package io.stubwright.processor.model;

import java.util.List;

/**
 * How a scalar is written, where the service's mode or a {@code JsonFormat} has a say.
 *
 * @param pattern empty for none, as are the zone and the locale
 * @param features constants of the runtime's {@code ValueFormat.Feature}
 */
public record Spelling(
    Mode mode, Form form, String pattern, String timezone, String locale, List<String> features) {
  public static final Spelling STANDARD = of(Mode.STRICT, Form.NATURAL);

  /** The JSON that is asked for. The runtime's {@code ValueFormat.Form} has the same constants. */
  public enum Form {
    NATURAL,
    TEXT,
    INTEGER,
    DECIMAL,
    ARRAY
  }

  public static Spelling of(Mode mode, Form form) {
    return new Spelling(mode, form, "", "", "", List.of());
  }

  public boolean isStandard() {
    return equals(STANDARD);
  }
}
