package io.stubwright.processor.typescript;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.service.Api;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types that a module takes from the modules of the services that share with it. */
final class SharedTypes {
  /**
   * Where a class is declared, and its names there.
   *
   * @param hasCodec whether that module exports a codec for it
   */
  record Home(Api module, ModuleNames.Symbol symbol, boolean hasCodec) {}

  private final Map<ClassName, Home> homes;
  private final ModuleNames names;

  /** By module. One is named when it is first used, since {@code noUnusedLocals} wants no more. */
  private final Map<String, String> namespaces = new LinkedHashMap<>();

  SharedTypes(Map<ClassName, Home> homes, ModuleNames names) {
    this.homes = homes;
    this.names = names;
  }

  /** How the module names a shared class. Null for one of its own. */
  ModuleNames.@Nullable Symbol use(ClassName name) {
    Home home = homes.get(name);
    if (home == null) {
      return null;
    }
    String prefix =
        namespaces.computeIfAbsent(home.module().name(), unused -> names.claim("shared")) + ".";
    return new ModuleNames.Symbol(prefix + home.symbol().type(), prefix + home.symbol().value());
  }

  /** The imports, once all code is written. */
  List<String> imports() {
    List<String> lines = new ArrayList<>();
    namespaces.forEach(
        (module, name) -> lines.add("import * as %s from %s;".formatted(name, path(module))));
    return lines;
  }

  /** Exports each shared type under the name that a module of its own would have given it. */
  List<String> exports(Map<ClassName, ModuleNames.Symbol> own) {
    Map<String, List<String>> byModule = new LinkedHashMap<>();
    homes.forEach(
        (name, home) -> {
          String theirs = home.symbol().type();
          String ours = own.getOrDefault(name, home.symbol()).type();
          byModule
              .computeIfAbsent(home.module().name(), unused -> new ArrayList<>())
              .add(theirs + (theirs.equals(ours) ? "" : " as " + ours) + ",");
        });
    List<String> blocks = new ArrayList<>();
    byModule.forEach(
        (module, list) ->
            blocks.add(SourceText.block("export type {", list, "} from " + path(module) + ";")));
    return blocks;
  }

  private static String path(String module) {
    return SourceText.literal("../" + module + "/client.js");
  }
}
