package io.stubwright.mcp;

import io.stubwright.RpcException;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.overlay.HttpBinding.Post;
import io.stubwright.internal.overlay.HttpBinding.Response;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.OwnResponses;
import io.stubwright.internal.wire.Refusal;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One POST of the Streamable HTTP transport: whether it runs, and its status. Immutable. */
final class McpPost implements HttpBinding.Terms {
  private static final MessageWriter WRITER = new MessageWriter(1);

  /** A client sends these unchanged with each message, and two clients may differ in them. */
  private static final List<String> CLIENT_HEADERS =
      List.of(RpcExchange.CANCEL_KEY_HEADER, "Authorization", "User-Agent", McpHeaders.VERSION);

  private final Post post;
  private final String challenge;
  private final McpHeaders headers;

  /** Why the message is a bad request. A caller who is not let in is told only that. */
  private final @Nullable RpcException fault;

  private McpPost(Post post, String challenge) {
    this.post = post;
    this.challenge = challenge;
    headers = new McpHeaders(post.remote().headers());
    fault = post.refusal() == null ? headers.faultOf(post.message()) : null;
  }

  /**
   * The rules for one endpoint.
   *
   * @param challenge its authenticator's
   * @param resourceMetadata null if a 401 is to point to none
   */
  static HttpBinding binding(String challenge, @Nullable URI resourceMetadata) {
    String sent = resourceMetadata == null ? challenge : pointing(challenge, resourceMetadata);
    return post -> new McpPost(post, sent);
  }

  /** Keeps the parameters of a first {@code Bearer}, such as a scope, and any other scheme. */
  private static String pointing(String challenge, URI resourceMetadata) {
    String rest = challenge.replaceFirst("(?i)^Bearer(?:$|[, ] *)", "");
    return "Bearer resource_metadata=\"%s\"%s"
        .formatted(resourceMetadata.toASCIIString(), rest.isEmpty() ? "" : ", " + rest);
  }

  /** The engine also takes a caller who is not let in, so that its rate limit counts the try. */
  @Override
  public boolean runs() {
    return fault == null && !post.message().isResponse();
  }

  /**
   * Each client numbers its requests from the start, and there is no session to say whose a number
   * is. So the key is all else that is known of the client.
   */
  @Override
  public String cancelKey() {
    StringJoiner key = new StringJoiner("\n");
    CLIENT_HEADERS.forEach(name -> key.add(post.remote().headers().first(name).orElse("")));
    key.add(post.remote().address().map(InetAddress::getHostAddress).orElse(""));
    return key.add(post.refusal() == null ? "+" + post.principal().getName() : "-").toString();
  }

  @Override
  public Response response(byte[] reply, boolean failed) {
    Throwable refusal = post.refusal();
    if (fault != null) {
      return respond(400, write(fault));
    } else if (refusal != null) {
      RpcException told =
          refusal instanceof RpcException known ? known : Refusal.wrongCredentials();
      byte[] body = reply.length > 0 ? reply : write(told);
      return respond(statusOfRefusal(codeOf(body)), body);
    } else if (reply.length == 0) {
      return respond(202, reply);
    }
    return respond(failed ? statusOfFailure(codeOf(reply)) : 200, reply);
  }

  /** The failure of a tool is a result, and gets a code that no case below has. */
  private static int codeOf(byte[] reply) {
    return ErrorObject.read(OwnResponses.errorOf(reply)).code();
  }

  private static int statusOfRefusal(int code) {
    return switch (code) {
      case RpcException.FORBIDDEN -> 403;
      case RpcException.INTERNAL_ERROR -> 500;
      default -> 401;
    };
  }

  private int statusOfFailure(int code) {
    return switch (code) {
      case RpcException.PARSE_ERROR, RpcException.INVALID_REQUEST -> 400;
      case RpcException.UNAUTHENTICATED -> 401;
      case RpcException.FORBIDDEN -> 403;
      // To a legacy client, 404 says that its session has ended.
      case RpcException.METHOD_NOT_FOUND -> headers.areModern() ? 404 : 200;
      default -> 200;
    };
  }

  private Response respond(int status, byte[] body) {
    RpcHeaders added =
        status == 401 ? RpcHeaders.of("WWW-Authenticate", challenge) : RpcHeaders.empty();
    return new Response(status, added, body);
  }

  private byte[] write(RpcException error) {
    Envelope sent = post.message();
    return WRITER.error(sent.id == null || sent.isResponse() ? Id.NULL : sent.id, error);
  }
}
