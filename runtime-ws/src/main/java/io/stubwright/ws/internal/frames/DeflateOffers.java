package io.stubwright.ws.internal.frames;

import io.stubwright.internal.net.HeaderSyntax;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Negotiates permessage-deflate (RFC 7692). */
public final class DeflateOffers {
  private static final String NAME = "permessage-deflate";

  /** Each message stands alone, so that an idle connection keeps no window in either direction. */
  private static final String AGREED =
      NAME + "; server_no_context_takeover; client_no_context_takeover";

  /** The JDK's deflater has no smaller window. */
  private static final String FULL_WINDOW = "server_max_window_bits=15";

  private DeflateOffers() {}

  /** The answer to the first offer that can be met, among the values of the request's header. */
  public static Optional<String> accept(List<String> extensions) {
    for (String offer : HeaderSyntax.elements(extensions)) {
      List<String> parts = List.of(offer.replaceAll("[\\s\"]", "").split(";", -1));
      if (parts.get(0).equals(NAME) && canMeet(parts.subList(1, parts.size()))) {
        return Optional.of(parts.contains(FULL_WINDOW) ? AGREED + "; " + FULL_WINDOW : AGREED);
      }
    }
    return Optional.empty();
  }

  private static boolean canMeet(List<String> parameters) {
    Set<String> names = new HashSet<>();
    for (String parameter : parameters) {
      boolean known =
          parameter.equals(FULL_WINDOW)
              || parameter.matches(
                  "(server|client)_no_context_takeover|client_max_window_bits(=([89]|1[0-5]))?");
      if (!known || !names.add(parameter.split("=", -1)[0])) {
        return false;
      }
    }
    return true;
  }
}
