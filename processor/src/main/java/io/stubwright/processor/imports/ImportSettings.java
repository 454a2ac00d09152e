package io.stubwright.processor.imports;

import io.stubwright.processor.imports.schema.Binding;
import java.util.List;
import java.util.Map;

/**
 * What an {@code RpcImport} says.
 *
 * @param name of the interface, or empty
 * @param bindings by the place of their schema
 */
public record ImportSettings(
    String packageName,
    String path,
    String name,
    List<String> include,
    List<String> exclude,
    List<String> droppedPrefixes,
    Map<String, Binding> bindings,
    List<Patch> patches) {

  /** JSON text for a place; empty text removes what is there. */
  public record Patch(String place, String json) {}
}
