package io.stubwright.processor.imports.document;

import io.stubwright.processor.compat.DocumentFiles;
import io.stubwright.processor.compat.UnreadableDocument;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the files of one import, within the limits that the manual states. */
final class JsonFiles {
  private static final int MOST_MEBIBYTES = 32;
  private static final int DEEPEST = 200;

  /** Of two members with one name the last counts, as it does for the tools that publishers use. */
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private final Folder folder;
  private int bytesLeft = MOST_MEBIBYTES << 20;

  JsonFiles(Folder folder) {
    this.folder = folder;
  }

  /** The path without its dots, or none if it leads out of the folder. */
  static Optional<String> inFolder(String path) {
    if (path.startsWith("/") || path.contains("\\") || path.contains(":")) {
      return Optional.empty();
    }
    Deque<String> steps = new ArrayDeque<>();
    for (String step : path.split("/", -1)) {
      if (step.equals("..")) {
        if (steps.pollLast() == null) {
          return Optional.empty();
        }
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return steps.isEmpty() ? Optional.empty() : Optional.of(String.join("/", steps));
  }

  Optional<JsonNode> read(String path) {
    try {
      Optional<InputStream> file = folder.open(path);
      if (file.isEmpty()) {
        return Optional.empty();
      }
      try (InputStream in = file.get()) {
        byte[] bytes = in.readNBytes(bytesLeft + 1);
        bytesLeft -= bytes.length;
        if (bytesLeft < 0) {
          throw new InvalidDocument(
              path + " is too large: an import reads at most " + MOST_MEBIBYTES + " MiB");
        }
        return Optional.of(DocumentFiles.parse(path, bytes, JSON));
      }
    } catch (IOException failure) {
      throw new InvalidDocument(path + " cannot be read: " + failure, failure);
    } catch (UnreadableDocument unreadable) {
      throw new InvalidDocument(unreadable.why(), unreadable);
    }
  }
}
