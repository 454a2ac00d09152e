package io.stubwright.netty.internal.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.net.HeaderSyntax;
import io.stubwright.internal.net.Headers;
import io.stubwright.internal.net.RequestPath;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.security.cert.X509Certificate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request says before its body.
 *
 * @param path decoded
 * @param weight about how many bytes of heap the request takes without its body
 * @param fault why it cannot be served, if it cannot
 */
public record RequestHead(
    String method,
    String path,
    @Nullable String rawQuery,
    RpcRemote remote,
    int weight,
    @Nullable HttpFault fault) {

  private static final int OBJECTS_OF_A_REQUEST = 2048;
  private static final int OBJECTS_OF_A_TEXT = 48;

  /** {@code headers} holds names and values by turns. */
  static RequestHead read(
      String method,
      String target,
      List<String> headers,
      InetAddress address,
      List<X509Certificate> certificates) {
    int weight = OBJECTS_OF_A_REQUEST + 2 * target.length();
    for (String text : headers) {
      weight += OBJECTS_OF_A_TEXT + text.length();
    }
    int mark = target.indexOf('?');
    try {
      RpcRemote remote = RpcRemote.of(Headers.received(headers)).withAddress(address);
      return new RequestHead(
          method,
          RequestPath.decode(mark < 0 ? target : target.substring(0, mark)),
          mark < 0 ? null : target.substring(mark + 1),
          certificates.isEmpty() ? remote : remote.withCertificates(certificates),
          weight,
          null);
    } catch (URISyntaxException malformed) {
      return refused(method, HttpFault.invalid(400, RequestPath.MALFORMED));
    } catch (IllegalArgumentException lineBreak) {
      return refused(method, HttpFault.invalid(400, "a header holds a line break"));
    }
  }

  static RequestHead refused(String method, HttpFault fault) {
    return new RequestHead(
        method, "", null, RpcRemote.of(RpcHeaders.empty()), OBJECTS_OF_A_REQUEST, fault);
  }

  RequestHead refusedWith(HttpFault other) {
    return new RequestHead(method, path, rawQuery, remote, weight, other);
  }

  /** Whether a header lists this token. */
  boolean lists(String name, String token) {
    RpcHeaders headers = remote.headers();
    return headers.first(name).isPresent()
        && HeaderSyntax.elements(headers.all(name)).stream().anyMatch(token::equalsIgnoreCase);
  }
}
