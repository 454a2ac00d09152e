/**
 * The methods and errors of an imported document, and the interface and exception classes that are
 * written for them. The types of their values come from {@code imports.schema}.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.processor.imports.service;
