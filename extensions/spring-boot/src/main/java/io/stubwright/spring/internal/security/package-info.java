/** Connects calls to Spring Security, where the application has it. */
@NullMarked
package io.stubwright.spring.internal.security;

import org.jspecify.annotations.NullMarked;
