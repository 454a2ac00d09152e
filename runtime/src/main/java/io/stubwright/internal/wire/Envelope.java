package io.stubwright.internal.wire;

import io.stubwright.spi.Dispatcher;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request, notification or response as it was read. Once reading has ended, only its invocation
 * is ever dropped, and a {@link Translation} applied before its call starts.
 */
public final class Envelope {
  public static final int PARSE_ERROR = -32700;
  public static final int INVALID_REQUEST = -32600;

  /**
   * What few envelopes have. The others share one that is never changed, which keeps them small.
   */
  public static final class Extras {
    /** Set if {@code params} were decoded in passing and were not sound. */
    public @Nullable Map<String, List<String>> faults;

    /** How many stream items may be sent before any credit; -1 for no flow control. */
    public long window = -1;

    /** Of a whole message that is refused on a connection: the requests that were found in it. */
    public @Nullable List<Id> refusedIds;

    /** Set if the method and parameters stand for others, which were sent. */
    public @Nullable Translation translation;

    @Nullable String traceparent;
    @Nullable String tracestate;
    int problemCode = INVALID_REQUEST;
  }

  private static final Extras NO_EXTRAS = new Extras();

  private Extras extras = NO_EXTRAS;

  /** Null if there was none. */
  public @Nullable Id id;

  public @Nullable String method;

  /** Where the decoder found that method among its own; -1 if it did not. */
  public int methodIndex = -1;

  /** Its place in its batch as that was sent, from 0. */
  public int position;

  /** Null if there were none, or if they were decoded in passing. */
  public @Nullable Slice params;

  /** Whether {@code params} or the result were decoded in passing. */
  public boolean decoded;

  /** Set if {@code params} were decoded in passing and were sound. */
  public Dispatcher.@Nullable Invocation invocation;

  /** Null if there was none, or if it was decoded in passing. */
  public @Nullable Slice result;

  /** The result, if it was decoded in passing. */
  public @Nullable Object value;

  /** Null also for {@code "error": null}. */
  public @Nullable Slice error;

  /** Why this is no valid request. */
  public @Nullable String problem;

  /** A member came twice, so that not even a lenient reader can trust it. */
  public boolean ambiguous;

  boolean hasResponseMember;
  boolean hasRequestMember;
  boolean hasVersion;

  /** Whether it says that it is JSON-RPC 2.0. */
  public boolean isVersion2;

  /** It stands for something that could not be read at all. */
  public boolean unreadable;

  /** Stands for a whole message that is refused. */
  public static Envelope refused(int code, String problem) {
    Envelope envelope = new Envelope();
    envelope.ownExtras().problemCode = code;
    envelope.problem = problem;
    envelope.unreadable = true;
    return envelope;
  }

  /** To be read only. */
  public Extras extras() {
    return extras;
  }

  /** To be written. */
  public Extras ownExtras() {
    if (extras.equals(NO_EXTRAS)) {
      extras = new Extras();
    }
    return extras;
  }

  public Outline outline() {
    return new Outline(id, hasVersion, hasRequestMember, hasResponseMember);
  }

  public boolean isResponse() {
    return method == null && hasResponseMember;
  }

  /** For a caller who was due a response and got this. */
  public String whyNoResponse() {
    return unreadable || ambiguous ? String.valueOf(problem) : "it has neither result nor error";
  }

  public boolean isNotification() {
    return id == null && problem == null;
  }

  /** Whether this is a valid notification of that method. */
  public boolean notifies(String name) {
    return isNotification() && name.equals(method);
  }

  void refuse(String why) {
    if (problem == null) {
      problem = why;
    }
  }
}
