package io.stubwright.processor.imports.service;

import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.service.Operation.Failure;
import java.util.Map;

/** What the class of an error is called, before its suffix. */
final class ErrorNames {
  static final String SUFFIX = "Exception";

  /** It leaves room in a type's name for the suffix and a code. */
  private static final int LONGEST = 42;

  /** A message may go on with details, or with places for them. */
  private static final String DETAILS = "(?s)(?<=\\w)(:|;|,|\\. | \\(| / | - ).*";

  private static final String LOOSE_END = "(An?|And|By|For|In|Is|Not|Of|On|Or|Than|The|To|With)+$";
  private static final Map<Integer, String> OF_THE_PROTOCOL =
      Map.of(
          -32700, "ParseError",
          -32600, "InvalidRequest",
          -32601, "MethodNotFound",
          -32602, "InvalidParams",
          -32603, "InternalError");

  private ErrorNames() {}

  static boolean isOfTheProtocol(int code) {
    return OF_THE_PROTOCOL.containsKey(code);
  }

  static String stem(Failure failure) {
    String text = failure.key().matches(".*[A-Za-z]{2}.*") ? failure.key() : failure.message();
    String words = text.replaceFirst(DETAILS, "");
    String stem =
        words.matches("(?s).*[A-Za-z].*")
            ? shortened(JavaNames.type(words).replaceFirst("(?<=.)" + SUFFIX + "$", ""))
            : "Code" + number(failure.code());
    return OF_THE_PROTOCOL.getOrDefault(failure.code(), stem);
  }

  static String number(int code) {
    return Long.toString(Math.abs((long) code));
  }

  /** Ends at a whole word. */
  private static String shortened(String name) {
    return name.length() <= LONGEST
        ? name
        : name.substring(0, LONGEST + 1)
            .replaceFirst("(?<=.)[A-Z][^A-Z]*$", "")
            .replaceFirst("(?<=.)" + LOOSE_END, "");
  }
}
