/** Gives our servlet what Spring MVC gives its handlers: CORS, the locale and the request scope. */
@NullMarked
package io.stubwright.spring.internal.web;

import org.jspecify.annotations.NullMarked;
