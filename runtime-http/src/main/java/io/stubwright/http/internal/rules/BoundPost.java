package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.overlay.HttpBinding;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One POST to an endpoint whose protocol has HTTP rules of its own. */
final class BoundPost {
  /** Its callers may cancel by hanging up, which most hosts see only when they write. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(1);

  private final HttpBinding protocol;
  private final ExchangeResponder responder;
  private volatile HttpBinding.@Nullable Terms terms;

  private BoundPost(HttpCall call, Duration heartbeat, HttpBinding protocol) {
    this.protocol = protocol;
    Duration silence = heartbeat.compareTo(LONGEST_SILENCE) < 0 ? heartbeat : LONGEST_SILENCE;
    responder = new ExchangeResponder(call, silence, this::send, this::agreeTerms);
  }

  /** Throws {@link HttpFault} if the caller could not take the answer. */
  static ExchangeResponder responder(HttpCall call, Duration heartbeat, HttpBinding protocol) {
    List<String> accepted = call.headers("Accept");
    if (!accepted.isEmpty()
        && Stream.of(Media.JSON, "application/*", "*/*")
            .noneMatch(type -> Media.accepts(accepted, type))) {
      throw HttpFault.invalid(
          406, "Accept must list " + Media.JSON + ", and should list " + Media.EVENTS);
    }
    return new BoundPost(call, heartbeat, protocol).responder;
  }

  private HttpBinding.Terms agreeTerms(HttpBinding.Post post) {
    HttpBinding.Terms agreed = protocol.termsOf(post);
    terms = agreed;
    if (agreed.runs() && post.refusal() == null && !post.message().isNotification()) {
      responder.prepareEvents();
    }
    return agreed;
  }

  private void send(HttpCall call, ExchangeResponder.Reply reply) throws IOException {
    HttpBinding.Response response =
        Objects.requireNonNull(terms).response(reply.body(), reply.failed());
    RpcHeaders headers = reply.headers().with(response.headers());
    if (response.body().length == 0) {
      call.sendEmpty(response.status(), headers);
    } else {
      call.send(response.status(), headers.with(Media.JSON_CONTENT), response.body());
    }
  }
}
