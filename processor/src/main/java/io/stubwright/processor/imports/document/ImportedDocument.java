package io.stubwright.processor.imports.document;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The document that an import names, and the places in it that the annotation names. */
public final class ImportedDocument {
  private final References references;
  private final Located root;

  private ImportedDocument(References references, Located root) {
    this.references = references;
    this.root = root;
  }

  /**
   * Reads the file, if the folder has it.
   *
   * @throws InvalidDocument if it is not JSON, or if the path leads out of the folder
   */
  public static Optional<ImportedDocument> open(Folder folder, String path) {
    // A resource's name is often written with a first slash.
    String inFolder =
        JsonFiles.inFolder(path.replaceFirst("^/", ""))
            .orElseThrow(
                () ->
                    new InvalidDocument(
                        "\"" + path + "\" is no path inside the documents' folder"));
    References references = new References(folder);
    return references.root(inFolder).map(root -> new ImportedDocument(references, root));
  }

  public Located root() {
    return root;
  }

  /** Whether Stubwright wrote it, so that its {@code x-} fields mean what they mean to us. */
  public boolean isOurs() {
    return root.get("x-stubwright").has("format");
  }

  /**
   * The node at a place, as {@code RpcImport} describes those.
   *
   * @throws InvalidDocument if there is none
   */
  public Located at(String place) {
    Located node = find(place);
    if (!node.exists()) {
      throw missing(place, node);
    }
    return node;
  }

  /** Puts a value at a place, or with null removes what is there. Nodes from before go stale. */
  public void patch(String place, @Nullable JsonNode value) {
    Located node = find(place);
    JsonNode holder = node.parent().map(Located::json).orElse(null);
    if (holder instanceof ObjectNode object && value != null) {
      object.set(node.key(), value);
    } else if (holder instanceof ObjectNode object && node.exists()) {
      object.remove(node.key());
    } else if (holder instanceof ArrayNode array && value != null && node.key().equals("-")) {
      array.add(value);
    } else if (holder instanceof ArrayNode array && node.exists()) {
      if (value == null) {
        array.remove(Integer.parseInt(node.key()));
      } else {
        array.set(Integer.parseInt(node.key()), value);
      }
    } else {
      throw missing(place, node);
    }
  }

  /** As in a reference, a file's name and a hash may come first. */
  private Located find(String place) {
    int hash = place.indexOf("#/");
    if (hash > 0) {
      String here = root.file().substring(0, root.file().lastIndexOf('/') + 1);
      Located other =
          JsonFiles.inFolder(here + place.substring(0, hash))
              .flatMap(references::root)
              .orElseThrow(() -> new InvalidDocument("The place \"" + place + "\" is in no file"));
      return Places.follow(other, place.substring(hash + 1));
    }
    String pointer = hash == 0 ? place.substring(1) : place;
    return Places.follow(
        root, pointer.startsWith("/") ? pointer : "/components/schemas/" + pointer);
  }

  private static InvalidDocument missing(String place, Located node) {
    Located first = node;
    while (first.parent().filter(holder -> !holder.exists()).isPresent()) {
      first = first.parent().orElseThrow();
    }
    return new InvalidDocument(first, "does not exist, so there is no place \"" + place + "\"");
  }
}
