package io.stubwright.processor.typescript;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The TypeScript module of one document: {@code client.ts}, and the runtime that it imports. */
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

  private TypeScript() {}

  /** The text of each file, by its resource path. */
  public static Map<String, String> files(Api api) throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(api.folder() + "/client.ts", client(api));
    for (String name : RUNTIME) {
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

  private static String client(Api api) {
    ModuleNames names = new ModuleNames(api.services());
    List<String> blocks = new ArrayList<>();
    blocks.add(
        """
        // Written by Stubwright for %s. Do not edit.

        import * as rpc from "./runtime/spi.js";

        export * from "./runtime/index.js";"""
            .formatted(api.name()));
    Set<ModuleNames.Symbol> withCodecs = new HashSet<>();
    for (Service service : api.services()) {
      NeededCodecs.of(service).classes().stream()
          .map(names.of(service)::get)
          .forEach(withCodecs::add);
    }
    Set<String> written = new HashSet<>();
    Map<Types.Instance, String> instances = new HashMap<>();
    for (Service service : api.services()) {
      Map<ClassName, ModuleNames.Symbol> symbols = names.of(service);
      Types types = new Types(service.catalog(), symbols, instances);
      List<WireType.Named> unwritten = new ArrayList<>(NeededCodecs.of(service).instances());
      unwritten.removeIf(instance -> !types.claim(instance));
      Declarations declarations = new Declarations(types);
      for (Declaration declaration : service.catalog().declarations().values()) {
        ModuleNames.Symbol symbol = types.symbol(declaration.head().name());
        if (written.add(symbol.type())) {
          blocks.addAll(declarations.of(declaration, withCodecs.contains(symbol)));
        }
      }
      unwritten.forEach(instance -> blocks.add(declarations.codec(instance)));
      for (ErrorType error : service.errors()) {
        if (written.add(types.symbol(error.type()).type())) {
          blocks.addAll(declarations.of(error));
        }
      }
      blocks.addAll(new ServiceCode(service, types, names).blocks());
    }
    return String.join("\n\n", blocks) + "\n";
  }
}
