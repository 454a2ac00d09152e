package io.stubwright.spi;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of a service's error table. Immutable.
 *
 * @param code the JSON-RPC error code
 * @param message the declared message
 * @param type the exception class
 * @param methods the wire names of the methods that may return it
 */
public record ErrorEntry(
    int code, String message, Class<? extends Throwable> type, List<String> methods) {
  /** Copies the list. */
  public ErrorEntry {
    methods = List.copyOf(methods);
  }

  /** A row for each error, in the order given. */
  public static List<ErrorEntry> table(List<ErrorSpec<?>> errors, List<MethodSpec<?>> methods) {
    List<ErrorEntry> rows = new ArrayList<>();
    for (ErrorSpec<?> error : errors) {
      List<String> names =
          methods.stream().filter(m -> m.errors().contains(error)).map(MethodSpec::name).toList();
      rows.add(new ErrorEntry(error.code(), error.message(), error.type(), names));
    }
    return List.copyOf(rows);
  }
}
