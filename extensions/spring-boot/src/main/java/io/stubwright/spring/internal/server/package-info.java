/** Builds the endpoints, and ties their servlet to the application's start and shutdown. */
@NullMarked
package io.stubwright.spring.internal.server;

import org.jspecify.annotations.NullMarked;
