package io.stubwright.it.imports;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcTransport;
import io.stubwright.processor.compat.Break;
import io.stubwright.processor.compat.Compatibility;
import io.stubwright.processor.compat.Document;
import io.stubwright.processor.compat.UnreadableDocument;
import io.stubwright.spi.Dispatcher;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Documents that are imported in one compile, each as {@code Api} in the package of its key. */
public final class Imports implements AutoCloseable {
  public static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private final Path folder;
  private final URLClassLoader loader;

  /** Fails on any error or warning. */
  public Imports(Path folder, Map<String, JsonNode> documents, String... options)
      throws IOException {
    this(folder, saved(folder, documents), List.of(options));
  }

  /** Takes the documents by their paths among the resources. */
  Imports(Path folder, Map<String, String> paths, List<String> options) throws IOException {
    this.folder = folder;
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-Xlint:all,-processing,-path", "-Werror", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-processor", "io.stubwright.processor.StubwrightProcessor"));
    arguments.addAll(List.of("-d", folder.toString(), "-sourcepath", ""));
    for (Map.Entry<String, String> path : paths.entrySet()) {
      Path home = Files.createDirectories(folder.resolve(path.getKey()));
      String source =
          "@io.stubwright.RpcImport(value = \"%s\", name = \"Api\") package %s;"
              .formatted(path.getValue(), path.getKey());
      arguments.add(Files.writeString(home.resolve("package-info.java"), source).toString());
    }
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).withFailMessage("%s", log).isZero();
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Imports.class.getClassLoader());
  }

  private static Map<String, String> saved(Path folder, Map<String, JsonNode> documents) {
    Map<String, String> paths = new TreeMap<>();
    documents.forEach(
        (name, document) -> {
          JSON.writeValue(folder.resolve(name + ".json"), document);
          paths.put(name, name + ".json");
        });
    return paths;
  }

  /** What the compatibility check finds, in both directions. */
  public static List<String> breaks(JsonNode original, JsonNode imported)
      throws UnreadableDocument {
    return breaks(Document.of("original", original), imported);
  }

  static List<String> breaks(Document one, JsonNode imported) throws UnreadableDocument {
    Document other = Document.of("imported", imported);
    Compatibility check = new Compatibility("");
    return Stream.concat(
            check.compare(one, other).stream().map(Break::message),
            check.compare(other, one).stream().map(found -> "back: " + found.message()))
        .toList();
  }

  /** The document that the processor wrote for an imported interface. */
  public JsonNode document(String service) {
    return JSON.readTree(folder.resolve("META-INF/openrpc/" + service + "/openrpc.json"));
  }

  public Object client(String service, RpcTransport to) throws ReflectiveOperationException {
    return loader.loadClass(service + "Client").getConstructor(RpcTransport.class).newInstance(to);
  }

  /** Serves an imported interface with its own client, so that each value passes both. */
  public Dispatcher relay(String service, RpcTransport to) throws ReflectiveOperationException {
    return (Dispatcher)
        loader
            .loadClass(service + "Dispatcher")
            .getConstructor(loader.loadClass(service))
            .newInstance(client(service, to));
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
