/** The servlet, which adapts a container's requests to the HTTP rules that every host shares. */
@NullMarked
package io.stubwright.servlet.internal.http;

import org.jspecify.annotations.NullMarked;
