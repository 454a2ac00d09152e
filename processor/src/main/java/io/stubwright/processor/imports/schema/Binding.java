package io.stubwright.processor.imports.schema;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import org.jspecify.annotations.Nullable;

/** The Java type that the user has given a schema, and its codec if it has one. */
public record Binding(TypeName type, @Nullable ClassName codec) {}
