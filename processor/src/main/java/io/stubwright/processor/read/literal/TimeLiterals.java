package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.text.JsonText;
import tools.jackson.databind.JsonNode;

/**
 * Takes in defaults and examples the spellings of a time that the runtime's {@code TimeSpelling}
 * takes on the wire. The processor does not depend on the runtime, and so cannot ask it.
 */
final class TimeLiterals {
  private static final String MINUTE = "^((?:[+-]?\\d+-\\d\\d-\\d\\d[Tt])?\\d\\d:\\d\\d)";
  private static final String END = "(?=\\[|$)";

  private TimeLiterals() {}

  /** The text with a {@code T}, seconds and an offset such as {@code +01:00}. */
  static String standard(String text, ScalarKind kind) {
    if (!kind.isPointInTime() || !text.contains(":")) {
      return text;
    }
    return text.replaceFirst("(?<=-\\d\\d) (?=\\d\\d:)", "T")
        .replaceFirst("(?<=[\\d.]) (?=[Zz+-])", "")
        .replaceFirst(MINUTE + "(?!:)", "$1:00")
        .replaceFirst("([+-]\\d\\d)(\\d\\d)" + END, "$1:$2")
        .replaceFirst("([+-]\\d\\d)" + END, "$1:00");
  }

  /** A literal that is one time, as validators of the document want it. Any other stays. */
  static JsonNode standard(JsonNode value, TypeUse use) {
    return value.isString()
            && use.present().type() instanceof WireType.Scalar scalar
            && scalar.spelling().pattern().isEmpty()
        ? JsonText.string(standard(value.stringValue(), scalar.kind()))
        : value;
  }
}
