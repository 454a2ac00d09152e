package io.stubwright.internal.server;

import io.stubwright.RpcDialect;
import io.stubwright.internal.stream.ItemOutput.Form;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.PartialResults;

/** Decides how a stream is sent, from the dialect and from what its request asks for. */
final class StreamForms {
  private StreamForms() {}

  static Form of(ServerCall call, RpcDialect dialect) {
    if (!call.message.isOnConnection()) {
      return dialect.alwaysAcceptsEvents() ? Form.ARRAY : Form.PROGRESS;
    }
    return switch (dialect.streams()) {
      case PROGRESS -> Form.PROGRESS;
      case ARRAY -> Form.ARRAY;
      case ARRAY_OR_WINDOW -> call.needsCredit() ? Form.PROGRESS : Form.ARRAY;
      case ARRAY_OR_PARTIAL_RESULTS -> {
        Id token = PartialResults.tokenIn(call.request.params);
        yield token == null ? Form.ARRAY : new Form(false, token);
      }
    };
  }
}
