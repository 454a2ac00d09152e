package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.processor.emit.openrpc.DocumentFile;
import io.stubwright.processor.emit.openrpc.OpenRpc;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.model.service.Sharing;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.kotlin.Kotlin;
import io.stubwright.processor.typescript.TypeScript;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code openrpc.json} and the TypeScript of the services of one round. They refer to the files
 * of a parent that shares, if this compile writes those or its jar has what this compile would
 * write.
 */
final class ConsumerFiles {
  private final Symbols symbols;

  // By identity, since all that extend a service have the same reading of it.
  private final IdentityHashMap<Service, Optional<DocumentFile>> documents =
      new IdentityHashMap<>();
  private final IdentityHashMap<Service, Optional<TypeScript>> modules = new IdentityHashMap<>();

  ConsumerFiles(Symbols symbols) {
    this.symbols = symbols;
  }

  /** The whole document. */
  OpenRpc document(Api api) {
    return OpenRpc.of(api)
        .markingKotlin(
            api, name -> symbols.type(name.canonicalName()).filter(Kotlin::wrote).isPresent());
  }

  /**
   * The text of each file, by its resource path.
   *
   * @param service the one that the document is of. Null for an {@code RpcApi}, whose files stand
   *     alone.
   */
  Map<String, String> of(
      Api api, OpenRpc document, @Nullable Service service, boolean withTypeScript)
      throws IOException {
    List<Sharing.Parent> parents = service == null ? List.of() : service.sharing().parents();
    DocumentFile file = new DocumentFile(api, document, documentsOf(parents));
    String text = file.text();
    Map<String, String> files = new LinkedHashMap<>(Map.of(file.path(), text));
    String listing = line(file.path(), text);
    if (withTypeScript) {
      TypeScript module = new TypeScript(api, modulesOf(parents));
      files.putAll(module.files());
      listing += line(module.path(), module.client());
    }
    if (service != null && !service.sharing().offered().isEmpty()) {
      files.put(listingPath(service), listing);
    }
    return files;
  }

  private List<DocumentFile> documentsOf(List<Sharing.Parent> parents) {
    return usable(
        parents,
        documents,
        parent -> {
          Api api = Api.of(parent.service());
          List<Sharing.Parent> above = parent.service().sharing().parents();
          return Optional.of(new DocumentFile(api, document(api), documentsOf(above)))
              .filter(file -> exists(parent, file.path(), file::text));
        });
  }

  private List<TypeScript> modulesOf(List<Sharing.Parent> parents) {
    return usable(
        parents,
        modules,
        parent -> {
          List<Sharing.Parent> above = parent.service().sharing().parents();
          return Optional.of(new TypeScript(Api.of(parent.service()), modulesOf(above)))
              .filter(module -> exists(parent, module.path(), module::client));
        });
  }

  private static <T> List<T> usable(
      List<Sharing.Parent> parents,
      IdentityHashMap<Service, Optional<T>> known,
      Function<Sharing.Parent, Optional<T>> make) {
    for (Sharing.Parent parent : parents) {
      if (!known.containsKey(parent.service())) {
        known.put(parent.service(), make.apply(parent));
      }
    }
    return parents.stream()
        .flatMap(parent -> known.getOrDefault(parent.service(), Optional.empty()).stream())
        .toList();
  }

  private boolean exists(Sharing.Parent parent, String path, Supplier<String> text) {
    return parent.compiledFingerprint() == null
        || symbols
            .type(parent.service().type().canonicalName())
            .flatMap(type -> symbols.resource(type, listingPath(parent.service())))
            .filter(listing -> new String(listing, UTF_8).contains(line(path, text.get())))
            .isPresent();
  }

  /** It lies in the package, since javac cannot see the {@code META-INF} of a jar. */
  private static String listingPath(Service service) {
    return ServiceNames.generated(service.type(), "").canonicalName().replace('.', '/')
        + ".shared.txt";
  }

  private static String line(String path, String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)) + " " + path + "\n";
  }
}
