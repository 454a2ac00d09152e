package io.stubwright.internal.net;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which web pages may call a server. Thread-safe. */
public final class OriginPolicy {
  private static final String ANY = "*";

  /** What sandboxed frames and local files send, so any page can arrange to send it. */
  private static final String OPAQUE = "null";

  private static final Pattern ORIGIN =
      Pattern.compile("([a-z][a-z0-9+.-]*)://(\\[[0-9a-f:.]+]|[a-z0-9_.-]+)(?::(\\d{1,5}))?/?");
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(.+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*");

  private record Origin(String scheme, String host, int port) {
    static @Nullable Origin parse(String text) {
      Matcher parts = ORIGIN.matcher(text.toLowerCase(Locale.ROOT));
      if (!parts.matches()) {
        return null;
      }
      String scheme = parts.group(1);
      String port = parts.group(3);
      int usualPort = scheme.equals("https") ? 443 : 80;
      return new Origin(scheme, parts.group(2), port == null ? usualPort : Integer.parseInt(port));
    }
  }

  private final Set<Origin> listed = new HashSet<>();
  private final RefusedOrigins refused = new RefusedOrigins(System::nanoTime, Log::warn);
  private final boolean any;
  private final boolean opaque;
  private final boolean loopbackBind;

  /**
   * Takes origins such as {@code https://app.example.com}, {@code null} for opaque ones and {@code
   * *} for all, and throws {@link IllegalArgumentException} on anything else.
   */
  public OriginPolicy(List<String> allowed, boolean loopbackBind) {
    this.any = allowed.contains(ANY);
    this.opaque = allowed.contains(OPAQUE);
    this.loopbackBind = loopbackBind;
    for (String text : allowed) {
      Origin origin = Origin.parse(text);
      if (origin != null) {
        listed.add(origin);
      } else if (!text.equals(ANY) && !text.equals(OPAQUE)) {
        throw new IllegalArgumentException(
            "An origin is scheme://host[:port], such as https://app.example.com, or *, not "
                + Text.quoted(text));
      }
    }
  }

  /**
   * Whether a request is served. A refusal is logged.
   *
   * @param origin its Origin header; with none it comes from a program, not a page
   * @param host its Host header
   */
  public boolean allows(@Nullable String origin, @Nullable String host) {
    return allows(origin, host, false);
  }

  /**
   * If {@code strict}, an origin that {@link #canBeRebound} is never taken for the server's own.
   */
  public boolean allows(@Nullable String origin, @Nullable String host, boolean strict) {
    if (origin == null || any || names(origin)) {
      return true;
    } else if (host != null && isOwn(origin, host) && !(strict && canBeRebound(origin))) {
      return true;
    }
    refused.report(origin);
    return false;
  }

  /**
   * Whether a stranger's page could have this origin and reach this server as its own, by making
   * its name resolve here (DNS rebinding). That takes a name in the DNS, and no check of a
   * certificate.
   */
  public static boolean canBeRebound(String text) {
    Origin origin = Origin.parse(text);
    return origin == null
        || !(origin.scheme().equals("https")
            || ADDRESS.matcher(origin.host()).matches()
            || LOOPBACK_NAME.matcher(origin.host()).matches());
  }

  /** Whether the origin is listed by name, and so is trusted with a user's cookies. */
  public boolean names(String origin) {
    return origin.equals(OPAQUE) ? opaque : listed.contains(Origin.parse(origin));
  }

  /** What to tell a page that is not served. */
  public static String refusal(String origin) {
    return "the origin " + Text.quoted(origin) + " is not allowed; list it in allowOrigins";
  }

  /**
   * On a loopback bind the Host header proves nothing, because a foreign name can be made to
   * resolve to this machine (DNS rebinding). Only pages from this machine count there, on any port.
   * Elsewhere the scheme is not compared, as a proxy may have ended TLS.
   */
  private boolean isOwn(String text, String host) {
    Origin origin = Origin.parse(text);
    if (origin == null) {
      return false;
    }
    return loopbackBind
        ? LOOPBACK_NAME.matcher(origin.host()).matches()
        : origin.equals(Origin.parse(origin.scheme() + "://" + host));
  }
}
