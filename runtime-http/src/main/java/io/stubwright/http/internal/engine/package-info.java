/**
 * Adapts the JDK's HTTP client and Apache's to {@code HttpEngine}. Only the classes that are named
 * for Apache may refer to it, since it is optional.
 */
@NullMarked
package io.stubwright.http.internal.engine;

import org.jspecify.annotations.NullMarked;
