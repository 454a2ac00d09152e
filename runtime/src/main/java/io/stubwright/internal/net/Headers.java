package io.stubwright.internal.net;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.access.Access;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What hosts do to headers, and users need not. */
public final class Headers {
  private Headers() {}

  /** As {@link RpcHeaders#received}, for names and values by turns. The list is not copied. */
  public static RpcHeaders received(List<String> pairs) {
    return Access.get().receivedHeaders(pairs);
  }

  /** The headers less those with these names, which are in lower case. */
  public static RpcHeaders without(RpcHeaders headers, Set<String> names) {
    if (headers.isEmpty()) {
      return headers;
    }
    Map<String, List<String>> kept = new LinkedHashMap<>();
    headers.forEach(
        (name, value) -> {
          if (!names.contains(name.toLowerCase(Locale.ROOT))) {
            kept.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
          }
        });
    return RpcHeaders.received(kept);
  }
}
