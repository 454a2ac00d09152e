package io.stubwright.processor.imports.type;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Binding;
import java.util.Map;
import java.util.Set;

/**
 * What an import's types depend on, beside its document.
 *
 * @param takenNames of the classes that the package has already
 * @param isOurs whether Stubwright wrote the document
 * @param hasConstraints whether Jakarta's constraint annotations are on the class path
 */
public record TypeSettings(
    String packageName,
    String serviceName,
    Set<String> takenNames,
    boolean isOurs,
    boolean hasConstraints,
    Map<Located, Binding> bindings) {}
