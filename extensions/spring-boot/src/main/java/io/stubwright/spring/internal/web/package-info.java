/**
 * Gives our servlet what Spring MVC gives its handlers: CORS, the locale, the request scope and a
 * name in the meters.
 */
@NullMarked
package io.stubwright.spring.internal.web;

import org.jspecify.annotations.NullMarked;
