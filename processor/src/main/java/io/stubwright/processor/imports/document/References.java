package io.stubwright.processor.imports.document;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of one import, and where each {@code $ref} in them leads. */
final class References {
  private static final Pattern ADDRESS = Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]+:|//).*");

  private final JsonFiles files;
  private final Map<String, Optional<Located>> roots = new HashMap<>();
  private final Map<Located, Map<String, Located>> identifiedByRoot = new HashMap<>();

  References(Folder folder) {
    files = new JsonFiles(folder);
  }

  /** The root of a file, which is read once. */
  Optional<Located> root(String path) {
    return roots.computeIfAbsent(
        path, unused -> files.read(path).map(json -> new Located(this, path, json)));
  }

  Located target(Located reference) {
    String text = reference.text("$ref");
    int hash = text.indexOf('#');
    String address = hash < 0 ? text : text.substring(0, hash);
    String fragment = hash < 0 ? "" : text.substring(hash + 1);
    List<Located> bases =
        address.isEmpty()
            ? bases(reference, fragment)
            : List.of(named(reference, address, fragment));
    // Many documents do not escape their fragments, so a percent sign may be just that.
    return Stream.of(decoded(fragment), fragment)
        .flatMap(spelling -> bases.stream().flatMap(base -> in(base, spelling).stream()))
        .findFirst()
        .orElseThrow(() -> refusal(reference, "which does not exist"));
  }

  /**
   * What a bare fragment starts from: the schema with an {@code $id} around it, or else the file.
   * Generators also paste whole schemas with their own {@code definitions} into a document, and
   * leave the references as they were, so everything else around it is tried last.
   */
  private static List<Located> bases(Located reference, String fragment) {
    List<Located> around = around(reference);
    Located root = around.get(around.size() - 1);
    List<Located> bases = new ArrayList<>();
    around.stream().filter(node -> !address(node).isEmpty()).findFirst().ifPresent(bases::add);
    if (fragment.isEmpty() && root.has("openrpc")) {
      around.stream().filter(References::isWholeSchema).reduce((a, b) -> b).ifPresent(bases::add);
    }
    bases.add(root);
    bases.addAll(around);
    return bases;
  }

  private static boolean isWholeSchema(Located node) {
    return node.key().equals("schema")
        || node.parent().filter(all -> all.pointer().equals("/components/schemas")).isPresent();
  }

  /** The node and what holds it, up to the root. */
  private static List<Located> around(Located node) {
    return Stream.iterate(Optional.of(node), Optional::isPresent, at -> at.flatMap(Located::parent))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Located rootOf(Located node) {
    return node.parent().map(References::rootOf).orElse(node);
  }

  /** The schema that has the address as its {@code $id}, or else the file of that name. */
  private Located named(Located reference, String address, String fragment) {
    Located identified = identified(reference).get(address);
    if (identified != null) {
      return identified;
    }
    String path = decoded(address);
    String here = reference.file().substring(0, reference.file().lastIndexOf('/') + 1);
    String name = path.substring(path.lastIndexOf('/') + 1);
    boolean isRemote = ADDRESS.matcher(address).matches();
    Optional<String> relative =
        isRemote || path.startsWith("/") ? Optional.empty() : JsonFiles.inFolder(here + path);
    // Downloaded files lie side by side, wherever their publisher keeps them.
    Optional<String> beside =
        JsonFiles.inFolder(here + name)
            .filter(file -> !(file + "#" + fragment).equals(reference.toString()));
    return relative
        .flatMap(this::root)
        .or(() -> beside.flatMap(this::root))
        .orElseThrow(
            () -> {
              String why =
                  isRemote
                      ? "but nothing is fetched from the network"
                      : relative.isEmpty()
                          ? "which is outside the documents' folder"
                          : "but there is no such file";
              return refusal(
                  reference,
                  beside.isEmpty() ? why : why + "; save " + name + " beside the document");
            });
  }

  private Optional<Located> in(Located base, String fragment) {
    if (!fragment.isEmpty() && !fragment.startsWith("/")) {
      // An anchor, or else a pointer whose first slash was forgotten.
      return Optional.ofNullable(identified(base).get("#" + fragment))
          .or(() -> in(base, "/" + fragment));
    }
    return Optional.of(Places.follow(base, fragment)).filter(Located::exists);
  }

  /** The schemas of a node's file that have an {@code $id} or an anchor, by that. */
  private Map<String, Located> identified(Located node) {
    return identifiedByRoot.computeIfAbsent(
        rootOf(node),
        root -> {
          Map<String, Located> found = new HashMap<>();
          identify(root, found);
          return found;
        });
  }

  private static void identify(Located node, Map<String, Located> found) {
    String address = address(node);
    if (!address.isEmpty()) {
      found.putIfAbsent(address, node);
      found.putIfAbsent(address.substring(address.lastIndexOf('/') + 1), node);
    } else if (!node.text("$id").isEmpty()) {
      found.putIfAbsent(node.text("$id"), node);
    }
    if (!node.text("$anchor").isEmpty()) {
      found.putIfAbsent("#" + node.text("$anchor"), node);
    }
    node.members().values().forEach(member -> identify(member, found));
    node.elements().forEach(element -> identify(element, found));
  }

  private static String address(Located schema) {
    String id = schema.text("$id");
    return id.contains("#") ? id.substring(0, id.indexOf('#')) : id;
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return text;
    }
  }

  private static InvalidDocument refusal(Located reference, String why) {
    return new InvalidDocument(reference, "refers to " + reference.text("$ref") + ", " + why);
  }
}
