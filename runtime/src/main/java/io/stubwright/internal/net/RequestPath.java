package io.stubwright.internal.net;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;

/** The path in the first line of an HTTP request. */
public final class RequestPath {
  public static final String MALFORMED = "the path is not that of a URL";

  private RequestPath() {}

  /** Takes the target without its query. It may be a whole URL, as a proxy is sent. */
  public static String decode(String target) throws URISyntaxException {
    boolean relative = target.startsWith("/");
    if (relative && target.indexOf('%') < 0) {
      return target;
    }
    // On its own, "//a/rpc" would be read as the host "a" and the path "/rpc".
    return Objects.requireNonNullElse(
        new URI(relative ? "http://host" + target : target).getPath(), "");
  }
}
