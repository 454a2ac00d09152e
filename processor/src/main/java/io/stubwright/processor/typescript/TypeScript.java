package io.stubwright.processor.typescript;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CommonTypes;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The TypeScript module of one document: {@code client.ts}, and the runtime that it imports. That
 * of a sharing service takes the runtime and the shared types from its parent's.
 */
public final class TypeScript {
  private static final List<String> RUNTIME =
      List.of(
          "arms",
          "batch",
          "body",
          "call",
          "channel",
          "codec",
          "dialect",
          "envelope",
          "errors",
          "http",
          "idle",
          "incoming",
          "index",
          "json",
          "method",
          "nulls",
          "order",
          "outline",
          "params",
          "pending",
          "response",
          "retry",
          "shared",
          "spi",
          "streams",
          "subscriptions",
          "topics",
          "transport",
          "types",
          "websocket",
          "websocket-options");

  private final Api api;
  private final ModuleNames names;

  /** The module whose folder has the runtime. */
  private final Api runtime;

  private final Map<ClassName, SharedTypes.Home> shared;

  /** Where the module's types are declared, for the services that extend this one. */
  private final Map<ClassName, SharedTypes.Home> homes = new HashMap<>();

  private final String client;

  /**
   * Takes the modules of the services that share with this one. It builds on the one that has the
   * most of its types, since codecs of two runtimes must not be mixed.
   */
  public TypeScript(Api api, List<TypeScript> parents) {
    this.api = api;
    this.names = new ModuleNames(api.services());
    TypeScript parent =
        parents.stream()
            .max(Comparator.comparingInt(each -> each.offerTo(api.services().get(0)).size()))
            .orElse(null);
    this.runtime = parent == null ? api : parent.runtime;
    this.shared = parent == null ? Map.of() : parent.offerTo(api.services().get(0));
    this.homes.putAll(shared);
    this.client = write();
  }

  /** The resource path of {@code client.ts}. */
  public String path() {
    return api.folder() + "/client.ts";
  }

  public String client() {
    return client;
  }

  /** The text of each file, by its resource path. */
  public Map<String, String> files() throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(path(), client);
    for (String name : hasRuntime() ? RUNTIME : List.<String>of()) {
      String path = "runtime/" + name + ".ts";
      try (InputStream in = TypeScript.class.getResourceAsStream(path)) {
        if (in == null) {
          throw new IOException("the processor's jar lacks " + path);
        }
        files.put(api.folder() + "/" + path, new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return files;
  }

  private boolean hasRuntime() {
    return runtime.name().equals(api.name());
  }

  /** The classes that the other service would declare just as this one does. */
  private Map<ClassName, SharedTypes.Home> offerTo(Service other) {
    Catalog offered = api.services().get(0).catalog();
    Catalog wanted = other.catalog();
    Set<ClassName> retagged = new HashSet<>();
    for (Declaration declaration : wanted.declarations().values()) {
      if (declaration instanceof Declaration.Struct struct
          && struct.form().rest() != null
          && !wanted.undeclaredTags(struct).equals(offered.undeclaredTags(struct))) {
        retagged.add(struct.head().name());
      }
    }
    CommonTypes common =
        new CommonTypes(
            wanted,
            offered,
            type -> type instanceof WireType.Named named && retagged.contains(named.name()));
    Set<ClassName> withCodecs = NeededCodecs.of(other, Set.of()).classes();
    Map<ClassName, SharedTypes.Home> offer = new LinkedHashMap<>();
    for (ClassName name : wanted.declarations().keySet()) {
      SharedTypes.Home home = homes.get(name);
      if (home != null
          && (home.hasCodec() || !withCodecs.contains(name))
          && !common.differs(new WireType.Named(name, List.of()))) {
        offer.put(name, home);
      }
    }
    return offer;
  }

  private String write() {
    SharedTypes sharedTypes = new SharedTypes(shared, names);
    List<String> blocks = new ArrayList<>(sharedTypes.exports(names.of(api.services().get(0))));
    Set<ModuleNames.Symbol> withCodecs = new HashSet<>();
    for (Service service : api.services()) {
      NeededCodecs.of(service, shared.keySet()).classes().stream()
          .map(names.of(service)::get)
          .forEach(withCodecs::add);
    }
    Set<String> written = new HashSet<>();
    Map<Types.Instance, String> instances = new HashMap<>();
    for (Service service : api.services()) {
      boolean shares = !service.sharing().offered().isEmpty();
      Types types = new Types(service.catalog(), names.of(service), sharedTypes, instances);
      List<WireType.Named> unwritten =
          new ArrayList<>(NeededCodecs.of(service, shared.keySet()).instances());
      unwritten.removeIf(instance -> !types.claim(instance));
      Declarations declarations = new Declarations(types, shares);
      for (Declaration declaration : service.catalog().declarations().values()) {
        ClassName name = declaration.head().name();
        ModuleNames.Symbol symbol = types.symbol(name);
        if (!shared.containsKey(name) && written.add(symbol.type())) {
          homes.put(name, new SharedTypes.Home(api, symbol, withCodecs.contains(symbol)));
          blocks.addAll(declarations.of(declaration, withCodecs.contains(symbol)));
        }
      }
      unwritten.forEach(instance -> blocks.add(declarations.codec(instance)));
      for (ErrorType error : service.errors()) {
        if (written.add(types.symbol(error.type()).type())) {
          blocks.addAll(declarations.of(error));
        }
      }
      if (!shares || !service.methods().isEmpty()) {
        blocks.addAll(new ServiceCode(service, types, names).blocks());
      }
    }
    blocks.add(0, head(sharedTypes.imports()));
    return String.join("\n\n", blocks) + "\n";
  }

  private String head(List<String> imports) {
    String folder = hasRuntime() ? "." : "../" + runtime.name();
    return """
        // Written by Stubwright for %s. Do not edit.

        import * as rpc from "%s/runtime/spi.js";%s

        export * from "%2$s/runtime/index.js";"""
        .formatted(api.name(), folder, imports.stream().map("\n"::concat).collect(joining()));
  }
}
