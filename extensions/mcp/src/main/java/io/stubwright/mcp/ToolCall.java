package io.stubwright.mcp;

import io.stubwright.RpcException;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.Translation;
import io.stubwright.internal.wire.Trees;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import io.stubwright.spi.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One call of a tool, whose outcome is written for a model to read.
 *
 * @param commonMembers those that every result of the request's revision has
 */
record ToolCall(Tool tool, McpRequest request, JsonNode commonMembers) implements Translation {
  /** A model can do nothing about these, so they stay errors of the protocol. */
  private static final Set<Integer> FOR_THE_CLIENT =
      Set.of(
          RpcException.UNAUTHENTICATED,
          RpcException.FORBIDDEN,
          RpcException.INTERNAL_ERROR,
          RpcException.CANCELLED);

  /** Of the members that are written here. What the method returned is copied in as bytes. */
  private static final int NESTING = 4;

  private static final int MOST_UNKNOWN = 5;

  @Override
  public String method() {
    return tool.method().spec().name();
  }

  @Override
  public Slice params() {
    return request.arguments();
  }

  @Override
  public Dispatcher.@Nullable Invocation ownMethod() {
    return null;
  }

  @Override
  public @Nullable Supplier<byte[]> progress(double done, double total, @Nullable String message) {
    Id token = request.progressToken();
    return token == null ? null : new ProgressReport(token, done, total, message)::toNotification;
  }

  @Override
  public Slice resultFor(Slice returned) {
    try (JsonWriter out = begin()) {
      switch (tool.output()) {
        case NOTHING -> writeText(out, "Done.");
        case CONTENT -> writeBlocks(out, returned);
        case OBJECT -> writeStructured(out, returned, false);
        case OTHER -> writeStructured(out, returned, !request.isModern());
      }
      return end(out, false);
    }
  }

  /** It has no structured content, which clients would check against the tool's output schema. */
  @Override
  public @Nullable Slice resultFor(ErrorObject error) {
    if (FOR_THE_CLIENT.contains(error.code())) {
      return null;
    }
    JsonNode data = Trees.read(error.data());
    boolean namesFields =
        error.code() == RpcException.INVALID_PARAMS && data.path("fields").isObject();
    try (JsonWriter out = begin()) {
      writeText(out, namesFields ? explainFaults(data.path("fields")) : explain(error, data));
      return end(out, true);
    }
  }

  private String explainFaults(JsonNode fields) {
    StringJoiner lines = new StringJoiner("\n").add("Invalid arguments for " + tool.name() + ":");
    fields.forEachEntry(
        (path, faults) ->
            faults.forEach(fault -> lines.add("- " + path + " " + fault.asString(""))));
    List<String> names = tool.argumentNames();
    if (!names.isEmpty()) {
      lines.add("Its arguments are: " + String.join(", ", names));
      unknownArguments(names).forEach(name -> lines.add(Text.quoted(name) + " is none of them."));
    }
    return lines.toString();
  }

  /** As a rule these are skipped, so a misspelled one shows only as the right one missing. */
  private List<String> unknownArguments(List<String> known) {
    List<String> unknown = new ArrayList<>();
    JsonReader in = request.arguments().open();
    for (String name; unknown.size() < MOST_UNKNOWN && (name = in.nextName()) != null; in.skip()) {
      if (!known.contains(name) && !name.equals("_meta")) {
        unknown.add(name);
      }
    }
    return unknown;
  }

  private String explain(ErrorObject error, JsonNode data) {
    StringJoiner lines = new StringJoiner("\n").add(error.text() + " (error " + error.code() + ")");
    String documented = tool.describeError(error.code());
    if (documented != null) {
      lines.add(documented);
    }
    if (!data.isMissingNode() && !data.isNull()) {
      lines.add(Trees.print(data));
    }
    return lines.toString();
  }

  /** Some clients show a model only the content, so the value is there too. */
  private static void writeStructured(JsonWriter out, Slice value, boolean wraps) {
    writeText(out, value.kind() == Kind.STRING ? value.open().readString() : value.toString());
    out.name("structuredContent");
    if (wraps) {
      out.beginObject();
      out.name(Tool.WRAPPER);
      value.writeTo(out);
      out.endObject();
    } else {
      value.writeTo(out);
    }
  }

  private static void writeBlocks(JsonWriter out, Slice returned) {
    out.name("content");
    out.beginArray();
    for (Slice block : returned.kind() == Kind.ARRAY ? returned.elements() : List.of(returned)) {
      if (block.kind() != Kind.NULL) {
        block.writeTo(out);
      }
    }
    out.endArray();
  }

  private static void writeText(JsonWriter out, String text) {
    out.name("content");
    out.beginArray();
    out.beginObject();
    out.name("type");
    out.writeString("text");
    out.name("text");
    out.writeString(text);
    out.endObject();
    out.endArray();
  }

  private static JsonWriter begin() {
    JsonWriter out = JsonWriter.open(NESTING);
    out.beginObject();
    return out;
  }

  private Slice end(JsonWriter out, boolean isError) {
    out.name("isError");
    out.writeBoolean(isError);
    commonMembers.forEachEntry(
        (name, value) -> {
          out.name(name);
          JsonNodeCodec.INSTANCE.write(out, value);
        });
    out.endObject();
    return Slice.of(out.toByteArray());
  }
}
