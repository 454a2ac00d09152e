package io.stubwright.servlet.internal.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copies what a request says of its caller, since the container reuses the request afterwards. */
final class Remotes {
  private static final String CERTIFICATES = "jakarta.servlet.request.X509Certificate";
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

  private Remotes() {}

  static RpcRemote of(HttpServletRequest request) {
    RpcRemote remote = RpcRemote.of(headers(request));
    InetAddress address = address(request.getRemoteAddr());
    if (address != null) {
      remote = remote.withAddress(address);
    }
    return request.isSecure()
            && request.getAttribute(CERTIFICATES) instanceof X509Certificate[] chain
        ? remote.withCertificates(List.of(chain))
        : remote;
  }

  private static RpcHeaders headers(HttpServletRequest request) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : Collections.list(request.getHeaderNames())) {
      headers.put(name, Collections.list(request.getHeaders(name)));
    }
    // HTTP/2 has no Host header, which the rule for origins needs.
    headers.computeIfAbsent(
        "Host", absent -> List.of(request.getServerName() + ":" + request.getServerPort()));
    return RpcHeaders.received(headers);
  }

  /**
   * A container that believes forwarding headers passes on whatever they say, and a name must not
   * be looked up. In brackets the JDK takes nothing but an IPv6 literal.
   */
  private static @Nullable InetAddress address(@Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      boolean asItIs = text.startsWith("[") || IPV4.matcher(text).matches();
      return InetAddress.getByName(asItIs ? text : "[" + text + "]");
    } catch (UnknownHostException noAddress) {
      return null;
    }
  }
}
