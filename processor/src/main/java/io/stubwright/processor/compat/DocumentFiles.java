package io.stubwright.processor.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads documents as editors and shells save them. */
public final class DocumentFiles {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private DocumentFiles() {}

  /** The document in a file, or all that are under a folder, beside whatever else it holds. */
  public static List<Document> readAll(String fileOrFolder) throws UnreadableDocument {
    Path path = path(fileOrFolder);
    if (!Files.isDirectory(path)) {
      return List.of(read(fileOrFolder));
    }
    List<Document> documents = new ArrayList<>();
    ParentFiles parents = new ParentFiles();
    for (Path file : jsonFiles(path)) {
      JsonNode tree = parse(file);
      if (tree.has("openrpc") || lowerName(file).contains("openrpc")) {
        parents.complete(file, tree);
        documents.add(Document.of(file.toString(), tree));
      }
    }
    if (documents.isEmpty()) {
      throw new UnreadableDocument(path, "is a folder with no OpenRPC document in a .json file");
    }
    return documents;
  }

  static Document read(String file) throws UnreadableDocument {
    Path path = path(file);
    JsonNode tree = parse(path);
    new ParentFiles().complete(path, tree);
    return Document.of(path.toString(), tree);
  }

  private static Path path(String name) throws UnreadableDocument {
    if (name.isBlank()) {
      throw new UnreadableDocument("The path", "is empty");
    }
    try {
      // Absolute, because a build tool's working folder is seldom the one that users expect.
      return Path.of(name).toAbsolutePath().normalize();
    } catch (InvalidPathException invalid) {
      throw new UnreadableDocument(name, "is no path: " + invalid.getReason(), invalid);
    }
  }

  private static List<Path> jsonFiles(Path folder) throws UnreadableDocument {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> lowerName(file).endsWith(".json") && !lowerName(file).startsWith("."))
          .filter(file -> !Files.isDirectory(file))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException failure) {
      throw new UnreadableDocument(folder, "cannot be listed: " + failure, failure);
    }
  }

  private static String lowerName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  static JsonNode parse(Path file) throws UnreadableDocument {
    try {
      return parse(file.toString(), Files.readAllBytes(file), JSON);
    } catch (NoSuchFileException missing) {
      throw new UnreadableDocument(file, "does not exist", missing);
    } catch (IOException failure) {
      throw new UnreadableDocument(file, "cannot be read: " + failure, failure);
    }
  }

  /** The JSON in a file's bytes. The name is for messages. */
  public static JsonNode parse(String file, byte[] bytes, JsonMapper mapper)
      throws UnreadableDocument {
    JsonNode tree;
    try {
      tree = mapper.readTree(decode(file, bytes));
    } catch (StreamConstraintsException excess) {
      String limit = excess.getOriginalMessage().replaceAll(", from `.*`", "");
      throw new UnreadableDocument(file, "is beyond a limit: " + limit, excess);
    } catch (JacksonException invalid) {
      TokenStreamLocation at = invalid.getLocation();
      String where = at == null ? "" : " at line " + at.getLineNr();
      String cause =
          invalid.getOriginalMessage().replaceAll(" \\(start marker at .*|: enable `.*", "");
      throw new UnreadableDocument(
          file, "is not JSON" + where + ": " + cause + pointer(invalid), invalid);
    } catch (NumberFormatException excess) {
      throw new UnreadableDocument(file, "has a number whose exponent is too large", excess);
    }
    if (tree.isMissingNode()) {
      throw new UnreadableDocument(file, "is empty");
    }
    // The reply to rpc.discover, saved as it came.
    return tree.has("jsonrpc") && tree.has("result") ? tree.path("result") : tree;
  }

  private static String pointer(JacksonException invalid) {
    String pointer =
        invalid.processor() instanceof JsonParser parser
            ? parser.streamReadContext().pathAsPointer().toString()
            : "";
    return pointer.isEmpty() ? "" : " (near #" + pointer + ")";
  }

  /** Jackson would detect the encoding too, but it calls bytes of a code page a syntax error. */
  private static String decode(String file, byte[] bytes) throws UnreadableDocument {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      long line = decoded.chars().filter(c -> c == '\n').count() + 1;
      throw new UnreadableDocument(
          file, "is not " + charset + " at line " + line + "; save it as UTF-8");
    }
    return decoded.replaceFirst("^\uFEFF+", "");
  }

  /** By the byte-order mark, or else by the zeros around the first character, which is ASCII. */
  private static Charset charset(byte[] bytes) {
    int head = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    } else if ((head & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    } else if (head >>> 16 == 0xFEFF || head >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    } else if (head >>> 16 == 0xFFFE || (head & 0xFF0000) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
