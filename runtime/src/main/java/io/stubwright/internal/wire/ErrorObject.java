package io.stubwright.internal.wire;

import io.stubwright.RpcException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.util.Text;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The member {@code error} of a response, read as leniently as servers write it.
 *
 * @param hasCode whether the peer gave {@code code}, and as the specification asks
 * @param offSpec the members that have the wrong type, or that the specification does not name
 */
public record ErrorObject(
    int code,
    boolean hasCode,
    @Nullable String message,
    @Nullable Slice data,
    Map<String, Slice> offSpec) {
  /** The specification leaves this code to servers' own errors. */
  private static final int NO_CODE = -32000;

  private static final int LONGEST_EXCERPT = 1000;

  public static ErrorObject read(Slice error) {
    JsonReader in = error.open();
    if (in.kind() == Kind.STRING) {
      return new ErrorObject(NO_CODE, false, in.readString(), null, Map.of());
    } else if (in.kind() != Kind.OBJECT) {
      return new ErrorObject(NO_CODE, false, excerpt(error), error, Map.of());
    }
    Integer code = null;
    String message = null;
    Slice data = null;
    Map<String, Slice> offSpec = new LinkedHashMap<>();
    for (String name; (name = in.nextName()) != null; ) {
      Slice value = error.part(in);
      JsonReader member = value.open();
      switch (name) {
        case "data" -> data = value;
        case "code" -> {
          int read = member.readInt();
          if (member.faultCount() == 0) {
            code = read;
          } else if (!value.open().isNull()) {
            offSpec.put(name, value);
          }
        }
        case "message" -> {
          if (member.kind() == Kind.STRING) {
            message = member.readString();
          } else if (!member.isNull()) {
            message = excerpt(value);
            offSpec.put(name, value);
          }
        }
        default -> offSpec.put(name, value);
      }
    }
    return new ErrorObject(code == null ? NO_CODE : code, code != null, message, data, offSpec);
  }

  /** The message, or for an error that has none, what it does have. */
  public String text() {
    if (message != null) {
      return message;
    }
    return offSpec.isEmpty() ? "Error " + code : "Error " + code + " " + describeOffSpec();
  }

  /** The members of {@link #offSpec}, in words. */
  public String describeOffSpec() {
    StringBuilder members = new StringBuilder();
    for (Map.Entry<String, Slice> member : offSpec.entrySet()) {
      members.append(members.isEmpty() ? "" : ", ");
      members.append(member.getKey()).append(": ").append(excerpt(member.getValue()));
    }
    return "(" + members + ")";
  }

  private static String excerpt(Slice json) {
    return Text.abbreviate(Trees.print(Trees.read(json)), LONGEST_EXCERPT);
  }

  /**
   * As an exception of no declared class, with the members that break the specification kept.
   *
   * @param ran whether the method is known to have run, whatever the code says
   */
  public RpcException toException(boolean ran) {
    String text = text();
    JsonNode tree = Trees.read(data);
    if (!offSpec.isEmpty()) {
      tree = tree.isMissingNode() || tree.isNull() ? JsonNodeFactory.instance.objectNode() : tree;
      if (tree instanceof ObjectNode object && offSpec.keySet().stream().noneMatch(object::has)) {
        offSpec.forEach((name, value) -> object.set(name, Trees.read(value)));
      } else if (message != null) {
        text += " " + describeOffSpec();
      }
    }
    return Access.get().peerError(code, text, tree, ran);
  }
}
