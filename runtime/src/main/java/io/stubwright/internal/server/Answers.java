package io.stubwright.internal.server;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.ErrorMapper;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.stream.ItemOutput;
import io.stubwright.internal.stream.SubscriptionOutput;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.OwnResponses;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.Translation;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Turns the outcome of a call into its response, and tells the log and the observers. Immutable.
 */
final class Answers {
  private final MessageWriter writer;
  private final ErrorMapper errors;

  Answers(MessageWriter writer, ErrorMapper errors) {
    this.writer = writer;
    this.errors = errors;
  }

  byte @Nullable [] writeResult(ServerCall call, @Nullable Object result) {
    Id id = call.wireId();
    Route<?> route = call.route;
    if (id == null || route == null || call.subscription != null) {
      return null;
    }
    ItemOutput output = call.output;
    byte[] response =
        output != null
            ? output.response()
            : writer.answering(call.request).result(id, route.spec().result(), result);
    Translation translation = call.request.extras().translation;
    return translation == null
        ? response
        : writer.result(id, translation.resultFor(OwnResponses.resultOf(response)));
  }

  /** Being cancelled makes futures, producers and calls to the peer throw, which is not logged. */
  void logLateFailure(ServerCall call, Throwable thrown) {
    if (!call.isStream()
        && !(thrown instanceof RpcException
            || thrown instanceof RpcClosedException
            || thrown instanceof CancellationException)
        && !errors.isDeclared(thrown)) {
      Log.error(
          Text.quoted(call.method())
              + " failed after its call had ended, requestId="
              + call.requestId(),
          thrown);
    }
  }

  /** Gives the call its one answer: the result, or the error that the failure maps to. */
  void answer(ServerCall call, byte @Nullable [] result, @Nullable Throwable failure) {
    byte[] response;
    try {
      Restored restored = call.restoreContext();
      try (restored) {
        response = conclude(call, result, failure);
      }
    } catch (OutOfMemoryError full) {
      Log.error("An answer could not be written", full);
      response = IncomingMessage.LAST_RESORT;
    }
    call.deliver(response, failure);
  }

  /** Maps a failure to its response, and tells the log and the observers. */
  private byte @Nullable [] conclude(
      ServerCall call, byte @Nullable [] result, @Nullable Throwable failure) {
    byte[] response = result;
    Throwable unexpected = null;
    if (failure != null) {
      try {
        response =
            errors.expected(writer.answering(call.request), call.replyId(), call.route, failure);
        unexpected = response == null ? failure : null;
      } catch (Throwable broken) {
        unexpected = new BrokenResult(broken);
        unexpected.addSuppressed(failure);
      }
      if (unexpected != null) {
        String what = "Internal error in " + Text.quoted(call.method());
        response = internalError(call.request, call.replyId(), what, call.requestId(), unexpected);
      }
    }
    if (failure instanceof Refusal refusal && call.isNotification()) {
      DroppedNotifications.log(call.method(), refusal);
    }
    Observation observation = call.observation;
    if (observation != null) {
      observation.end(failure == null ? null : response, unexpected);
    }
    return failure == null || response == null ? response : translateError(call, response);
  }

  /** A caller that the authenticator refused is told so plainly, whatever it has asked for. */
  private byte[] translateError(ServerCall call, byte[] response) {
    Translation translation = call.request.extras().translation;
    if (translation == null || call.identity().refusal() != null) {
      return response;
    }
    // It has no code if it cannot be read back, as when its data holds too long a number.
    ErrorObject error = ErrorObject.read(OwnResponses.errorOf(response));
    Slice result = error.hasCode() ? translation.resultFor(error) : null;
    return result == null ? response : writer.result(call.replyId(), result);
  }

  /** Logs the cause, and returns a response that tells the caller only where to find it. */
  byte[] internalError(Envelope request, Id id, String what, String requestId, Throwable cause) {
    Log.error(what + ", requestId=" + requestId, cause);
    return writer.answering(request).error(id, Refusal.internal(requestId));
  }

  /** As a rule the call was answered long ago, and its caller learns of the end by a notice. */
  void endSubscription(
      ServerCall call, SubscriptionOutput subscription, @Nullable Throwable failure) {
    subscription.leave();
    if (call.endWork()) {
      answer(call, subscription.response(), failure);
      if (failure == null) {
        subscription.end(null);
      }
    } else if (call.isSubscribed()) {
      call.runAsCurrent(
          () -> {
            byte[] error = conclude(call, null, failure);
            subscription.end(error == null ? null : OwnResponses.errorOf(error));
          });
    }
  }
}
