package io.stubwright.processor.compat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes the document of a sharing service whole, from the files of its parents beside it. */
final class ParentFiles {
  private static final String SCHEMAS = "/components/schemas";
  private static final Pattern REFERENCE =
      Pattern.compile("(\\.\\./[^/\\\\:#\\x00]+/openrpc\\.json)?#" + SCHEMAS + "/([^/]+)");

  /** A node, and the file in which its references count. */
  private record Piece(Path file, JsonNode node) {}

  private final Map<Path, JsonNode> parsed = new HashMap<>();

  /** Puts the schemas of other files into the tree that was read from the file. */
  void complete(Path file, JsonNode tree) throws UnreadableDocument {
    if (!tree.has("x-stubwright") || !(tree.at(SCHEMAS) instanceof ObjectNode schemas)) {
      return;
    }
    Deque<Piece> waiting = new ArrayDeque<>();
    Set<String> settled = new HashSet<>();
    schemas.forEachEntry(
        (key, schema) -> {
          if (isInParent(schema)) {
            waiting.add(new Piece(file, schema));
          } else {
            settled.add(key);
          }
        });
    for (Piece piece = waiting.poll(); piece != null; piece = waiting.poll()) {
      Matcher reference = reference(piece.node());
      if (reference.matches() && !settled.contains(reference.group(2))) {
        Piece found = find(piece.file(), reference);
        // A parent may itself take the schema from its parent.
        Matcher onward = reference(found.node());
        if (onward.matches() && onward.group(1) != null) {
          found = find(found.file(), onward);
        }
        settled.add(reference.group(2));
        // Document reports a reference that leads nowhere.
        if (!found.node().isMissingNode()) {
          schemas.set(reference.group(2), found.node());
          waiting.add(found);
        }
      }
      for (JsonNode inner : piece.node()) {
        waiting.add(new Piece(piece.file(), inner));
      }
    }
  }

  private Piece find(Path from, Matcher reference) throws UnreadableDocument {
    Path file =
        reference.group(1) == null ? from : from.resolveSibling(reference.group(1)).normalize();
    JsonNode tree = parsed.get(file);
    if (tree == null) {
      if (!Files.exists(file)) {
        throw new UnreadableDocument(
            from,
            "takes shared schemas from %s, which does not exist. Store that file of the same release too, or store the whole document of an @RpcApi that lists the service"
                .formatted(file));
      }
      tree = DocumentFiles.parse(file);
      parsed.put(file, tree);
    }
    return new Piece(file, tree.at(SCHEMAS).path(reference.group(2)));
  }

  private static boolean isInParent(JsonNode schema) {
    Matcher reference = reference(schema);
    return reference.matches() && reference.group(1) != null;
  }

  private static Matcher reference(JsonNode node) {
    return REFERENCE.matcher(node.path("$ref").stringValue(""));
  }
}
