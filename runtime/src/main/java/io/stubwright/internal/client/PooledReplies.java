package io.stubwright.internal.client;

import io.stubwright.RpcException;
import io.stubwright.internal.json.MalformedJson;
import io.stubwright.internal.wire.Encodings;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.spi.JsonReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Reads the response to calls that a batch window put together, as if each had come alone. */
final class PooledReplies {
  /** Far past any limit on nesting; it only bounds the memory for finding a reply's end. */
  private static final int SCANNED_NESTING = 10_000;

  /** A response is held about three times over while it is read. */
  private static final long MOST_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE / 2);

  /** With these, servers refuse a batch that is too long, too large or too deep, or any batch. */
  private static final Set<Integer> REFUSALS =
      Set.of(
          RpcException.PARSE_ERROR,
          RpcException.INVALID_REQUEST,
          RpcException.METHOD_NOT_FOUND,
          RpcException.INVALID_PARAMS,
          RpcException.RATE_LIMITED);

  private PooledReplies() {}

  /** Room for that many replies of the largest size, with their commas, if the heap has it. */
  static int maxSize(int calls, int maxMessageSize) {
    return (int) Math.max(maxMessageSize, Math.min(calls * (maxMessageSize + 1L) + 1, MOST_BYTES));
  }

  /** Applies the reader's limits to each reply of an array, so that one too large fails alone. */
  static Message read(byte[] bytes, MessageReader reader, int maxReplies) {
    List<Envelope> replies = new ArrayList<>();
    try {
      byte[] json = Encodings.toUtf8(bytes);
      JsonReader in = JsonReader.open(json, 0, json.length, SCANNED_NESTING);
      if (in.kind() == JsonReader.Kind.ARRAY) {
        while (replies.size() <= maxReplies && in.nextElement()) {
          int[] range = in.skipToRange();
          byte[] reply = Arrays.copyOfRange(json, range[0], range[1]);
          replies.addAll(reader.read(reply, null).envelopes());
        }
        in.expectEnd();
      }
    } catch (MalformedJson | IllegalArgumentException malformed) {
      // The reader words the problem below.
      replies.clear();
    }
    return replies.isEmpty() ? reader.read(bytes, null) : new Message(replies, true);
  }

  /** Whether the response proves that the server ran none of the batch. */
  static boolean refuseTheBatch(Message response, List<Attempt> sent) {
    List<Envelope> replies = response.envelopes();
    if (!replies.stream().allMatch(PooledReplies::isRefusal)) {
      return false;
    } else if (replies.stream().allMatch(reply -> reply.id == null || reply.id.isNull())
        && (!response.isBatch() || replies.size() == sent.size())) {
      return true;
    }
    // Some servers put their one refusal in an array, or give it the id of the first call.
    return replies.size() == 1
        && codeOf(replies.get(0)) == RpcException.INVALID_REQUEST
        && sent.stream().noneMatch(attempt -> attempt.declares(RpcException.INVALID_REQUEST))
        && sent.stream().filter(attempt -> !attempt.isNotification()).count() > 1;
  }

  private static boolean isRefusal(Envelope reply) {
    return reply.isResponse() && !reply.ambiguous && REFUSALS.contains(codeOf(reply));
  }

  private static int codeOf(Envelope reply) {
    return reply.error == null ? 0 : ErrorObject.read(reply.error).code();
  }
}
