package io.stubwright;

import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.Trees;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The conventions of a family of peers, where JSON-RPC leaves a choice. Endpoints and clients take
 * one. Peers of one family differ, so a preset is a starting point. Immutable.
 *
 * <pre>{@code RpcDialect.ETHEREUM.toBuilder().omitsTrailingNulls(false).build()}</pre>
 */
public final class RpcDialect {
  /** How the items of a stream travel on a connection. */
  public enum Streams {
    /** Each is a {@code $/progress} notification, and the result is {@code null}. */
    PROGRESS,
    /** The result is the array of all items. */
    ARRAY,
    /**
     * As {@link #ARRAY}, but a request that carries {@code window} is served as {@link #PROGRESS}.
     */
    ARRAY_OR_WINDOW,
    /**
     * As {@link #ARRAY}, but a request that has a {@code partialResultToken} gets them as LSP's
     * partial results. A client asks for those when it calls by name.
     */
    ARRAY_OR_PARTIAL_RESULTS
  }

  /** How a caller says that it has stopped waiting. */
  public enum Cancel {
    /** By {@code $/cancelRequest}. The call is answered with {@link RpcException#CANCELLED}. */
    CANCEL_REQUEST,
    /** By {@code notifications/cancelled}. The call gets no answer. */
    CANCELLED_NOTIFICATION,
    /** It sends nothing. A {@code $/cancelRequest} that comes is still obeyed. */
    NONE
  }

  /** The default: strict about parameters, with streams, flow control and cancellation. */
  public static final RpcDialect STUBWRIGHT = new Builder().build();

  /** JSON-RPC 2.0 with nothing added, for a peer of no particular family. */
  public static final RpcDialect PLAIN =
      STUBWRIGHT.toBuilder()
          .skipsUnknownParams(true)
          .omitsTrailingNulls(true)
          .nullMeansDefault(true)
          .spreadsVarargs(true)
          .streams(Streams.ARRAY_OR_WINDOW)
          .cancel(Cancel.NONE)
          .sendsExtensions(false)
          .handlesInWireOrder(true)
          .build();

  /** The Language Server Protocol. */
  public static final RpcDialect LSP =
      PLAIN.toBuilder()
          .omitsNullMembers(true)
          .streams(Streams.ARRAY_OR_PARTIAL_RESULTS)
          .cancel(Cancel.CANCEL_REQUEST)
          .build();

  /** The Model Context Protocol. */
  public static final RpcDialect MCP =
      PLAIN.toBuilder()
          .omitsNullMembers(true)
          .voidAsEmptyObject(true)
          .streams(Streams.ARRAY)
          .cancel(Cancel.CANCELLED_NOTIFICATION)
          .alwaysAcceptsEvents(true)
          .noReplyStatus(202)
          .build();

  /** Ethereum's nodes and their clients. */
  public static final RpcDialect ETHEREUM =
      PLAIN.toBuilder().sendsEmptyParams(true).streams(Streams.ARRAY).maxBatch(1000).build();

  /** JSON-RPC 1.0. A server with this dialect serves 2.0 as well. */
  public static final RpcDialect JSON_RPC_1 =
      PLAIN.toBuilder()
          .speaksVersion1(true)
          .sendsByPosition(true)
          .sendsEmptyParams(true)
          .streams(Streams.ARRAY)
          .build();

  /** A private copy, which nothing changes. */
  private final Builder settings;

  /** As they stand between the braces of an envelope. */
  final byte[] encodedMembers;

  /** Made once, since a hub compares the dialect of each session that it delivers to. */
  private final String conventions;

  private RpcDialect(Builder settings) {
    this.settings = settings;
    StringJoiner members = new StringJoiner(",");
    for (Map.Entry<String, String> member : settings.envelopeMembers.entrySet()) {
      members.add(Trees.printString(member.getKey()) + ":" + member.getValue());
    }
    encodedMembers = members.toString().getBytes(StandardCharsets.UTF_8);
    conventions = describe().toString();
  }

  /** Starts from this dialect. */
  public Builder toBuilder() {
    return new Builder(settings);
  }

  /** Whether a named parameter that the method does not have is skipped, and not refused. */
  public boolean skipsUnknownParams() {
    return settings.skipsUnknownParams;
  }

  /** Whether a call by position leaves out its last optional arguments while they are null. */
  public boolean omitsTrailingNulls() {
    return settings.omitsTrailingNulls;
  }

  /** Whether {@code null} at a position that has a default stands for that default. */
  public boolean nullMeansDefault() {
    return settings.nullMeansDefault;
  }

  /** Whether each element of varargs takes a position of its own, and not all of them one. */
  public boolean spreadsVarargs() {
    return settings.spreadsVarargs;
  }

  /**
   * Whether calls go by position, whatever the service's {@link RpcService#paramStructure} says.
   */
  public boolean sendsByPosition() {
    return settings.sendsByPosition;
  }

  /** Whether a call with no parameters has {@code "params": []}, and not no {@code params}. */
  public boolean sendsEmptyParams() {
    return settings.sendsEmptyParams;
  }

  /** Whether an optional member of an object is left out when it is null. */
  public boolean omitsNullMembers() {
    return settings.omitsNullMembers;
  }

  /** Whether the result of a {@code void} method is an empty object, and not {@code null}. */
  public boolean voidAsEmptyObject() {
    return settings.voidAsEmptyObject;
  }

  /** How the items of a stream travel on a connection. */
  public Streams streams() {
    return settings.streams;
  }

  /** How a caller says that it has stopped waiting. */
  public Cancel cancel() {
    return settings.cancel;
  }

  /**
   * Whether calls carry what only Stubwright reads: {@code window} with its credit and trace
   * context in the envelope, and the header {@code Rpc-Timeout-Ms}.
   */
  public boolean sendsExtensions() {
    return settings.sendsExtensions;
  }

  /**
   * Whether the replies and notifications of a connection are handled in the order in which they
   * came.
   */
  public boolean handlesInWireOrder() {
    return settings.handlesInWireOrder;
  }

  /**
   * Whether calls are made in JSON-RPC 1.0. Requests of either version are then served, and each is
   * answered in its own.
   */
  public boolean speaksVersion1() {
    return settings.speaksVersion1;
  }

  /**
   * Whether every HTTP request accepts server-sent events. A server then does not take that as a
   * wish for the items of a stream, and answers with one array.
   */
  public boolean alwaysAcceptsEvents() {
    return settings.alwaysAcceptsEvents;
  }

  /** The HTTP status of a response that holds no reply: 200, 202 or 204. */
  public int noReplyStatus() {
    return settings.noReplyStatus;
  }

  /** The most items in a batch, unless {@link RpcLimits.Builder#maxBatch} was given a number. */
  public int maxBatch() {
    return settings.maxBatch;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof RpcDialect dialect
            && conventions.equals(dialect.conventions)
            && settings.envelopeMembers.equals(dialect.settings.envelopeMembers));
  }

  @Override
  public int hashCode() {
    return conventions.hashCode();
  }

  /** Leaves out the values of envelope members, which may be secrets. */
  @Override
  public String toString() {
    return "RpcDialect" + conventions;
  }

  /** A map, since each form of string concatenation would be linked as the JVM starts. */
  private Map<String, Object> describe() {
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("skipsUnknownParams", skipsUnknownParams());
    named.put("omitsTrailingNulls", omitsTrailingNulls());
    named.put("nullMeansDefault", nullMeansDefault());
    named.put("spreadsVarargs", spreadsVarargs());
    named.put("sendsByPosition", sendsByPosition());
    named.put("sendsEmptyParams", sendsEmptyParams());
    named.put("omitsNullMembers", omitsNullMembers());
    named.put("voidAsEmptyObject", voidAsEmptyObject());
    named.put("streams", streams());
    named.put("cancel", cancel());
    named.put("sendsExtensions", sendsExtensions());
    named.put("handlesInWireOrder", handlesInWireOrder());
    named.put("speaksVersion1", speaksVersion1());
    named.put("alwaysAcceptsEvents", alwaysAcceptsEvents());
    named.put("noReplyStatus", noReplyStatus());
    named.put("maxBatch", maxBatch());
    named.put("envelopeMembers", settings.envelopeMembers.keySet());
    return named;
  }

  /** Collects the conventions, which {@link #build} checks. For one thread. */
  public static final class Builder {
    /** As JSON text, which cannot be changed as a tree can. */
    private final Map<String, String> envelopeMembers = new TreeMap<>();

    private boolean skipsUnknownParams;
    private boolean omitsTrailingNulls;
    private boolean nullMeansDefault;
    private boolean spreadsVarargs;
    private boolean sendsByPosition;
    private boolean sendsEmptyParams;
    private boolean omitsNullMembers;
    private boolean voidAsEmptyObject;
    private Streams streams = Streams.PROGRESS;
    private Cancel cancel = Cancel.CANCEL_REQUEST;
    private boolean sendsExtensions = true;
    private boolean handlesInWireOrder;
    private boolean speaksVersion1;
    private boolean alwaysAcceptsEvents;
    private int noReplyStatus = 204;
    private int maxBatch = RpcLimits.DEFAULT_BATCH;

    private Builder() {}

    private Builder(Builder other) {
      envelopeMembers.putAll(other.envelopeMembers);
      skipsUnknownParams = other.skipsUnknownParams;
      omitsTrailingNulls = other.omitsTrailingNulls;
      nullMeansDefault = other.nullMeansDefault;
      spreadsVarargs = other.spreadsVarargs;
      sendsByPosition = other.sendsByPosition;
      sendsEmptyParams = other.sendsEmptyParams;
      omitsNullMembers = other.omitsNullMembers;
      voidAsEmptyObject = other.voidAsEmptyObject;
      streams = other.streams;
      cancel = other.cancel;
      sendsExtensions = other.sendsExtensions;
      handlesInWireOrder = other.handlesInWireOrder;
      speaksVersion1 = other.speaksVersion1;
      alwaysAcceptsEvents = other.alwaysAcceptsEvents;
      noReplyStatus = other.noReplyStatus;
      maxBatch = other.maxBatch;
    }

    /** See {@link RpcDialect#skipsUnknownParams}. */
    public Builder skipsUnknownParams(boolean on) {
      skipsUnknownParams = on;
      return this;
    }

    /** See {@link RpcDialect#omitsTrailingNulls}. */
    public Builder omitsTrailingNulls(boolean on) {
      omitsTrailingNulls = on;
      return this;
    }

    /** See {@link RpcDialect#nullMeansDefault}. */
    public Builder nullMeansDefault(boolean on) {
      nullMeansDefault = on;
      return this;
    }

    /** See {@link RpcDialect#spreadsVarargs}. */
    public Builder spreadsVarargs(boolean on) {
      spreadsVarargs = on;
      return this;
    }

    /** See {@link RpcDialect#sendsByPosition}. */
    public Builder sendsByPosition(boolean on) {
      sendsByPosition = on;
      return this;
    }

    /** See {@link RpcDialect#sendsEmptyParams}. */
    public Builder sendsEmptyParams(boolean on) {
      sendsEmptyParams = on;
      return this;
    }

    /** See {@link RpcDialect#omitsNullMembers}. */
    public Builder omitsNullMembers(boolean on) {
      omitsNullMembers = on;
      return this;
    }

    /** See {@link RpcDialect#voidAsEmptyObject}. */
    public Builder voidAsEmptyObject(boolean on) {
      voidAsEmptyObject = on;
      return this;
    }

    /** See {@link RpcDialect#streams}. */
    public Builder streams(Streams form) {
      streams = Objects.requireNonNull(form);
      return this;
    }

    /** See {@link RpcDialect#cancel}. */
    public Builder cancel(Cancel form) {
      cancel = Objects.requireNonNull(form);
      return this;
    }

    /** See {@link RpcDialect#sendsExtensions}. */
    public Builder sendsExtensions(boolean on) {
      sendsExtensions = on;
      return this;
    }

    /** See {@link RpcDialect#handlesInWireOrder}. */
    public Builder handlesInWireOrder(boolean on) {
      handlesInWireOrder = on;
      return this;
    }

    /** See {@link RpcDialect#speaksVersion1}. */
    public Builder speaksVersion1(boolean on) {
      speaksVersion1 = on;
      return this;
    }

    /** See {@link RpcDialect#alwaysAcceptsEvents}. */
    public Builder alwaysAcceptsEvents(boolean on) {
      alwaysAcceptsEvents = on;
      return this;
    }

    /** See {@link RpcDialect#noReplyStatus}. */
    public Builder noReplyStatus(int status) {
      noReplyStatus = status;
      return this;
    }

    /** See {@link RpcDialect#maxBatch}. */
    public Builder maxBatch(int items) {
      maxBatch = items;
      return this;
    }

    /**
     * Adds a member, such as {@code auth}, to the envelope of every request and notification that
     * is sent. It replaces an earlier one of that name.
     *
     * @throws IllegalArgumentException if the protocol has a member of that name
     */
    public Builder envelopeMember(String name, JsonNode value) {
      return encodedMember(name, Trees.print(value));
    }

    /** As the other {@code envelopeMember}, for a value that is a JSON string. */
    public Builder envelopeMember(String name, String value) {
      return encodedMember(name, Trees.printString(value));
    }

    private Builder encodedMember(String name, String json) {
      if (MessageReader.isMember(name)) {
        throw new IllegalArgumentException(
            "The envelope's member " + Text.quoted(name) + " belongs to the protocol");
      }
      envelopeMembers.put(name, json);
      return this;
    }

    /**
     * The dialect.
     *
     * @throws IllegalArgumentException if a number is out of range
     */
    public RpcDialect build() {
      Options.positive("maxBatch", maxBatch);
      if (noReplyStatus != 200 && noReplyStatus != 202 && noReplyStatus != 204) {
        throw new IllegalArgumentException(
            "noReplyStatus must be 200, 202 or 204, not " + noReplyStatus);
      }
      return new RpcDialect(new Builder(this));
    }
  }
}
