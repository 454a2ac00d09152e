/**
 * Serves endpoints in a servlet container: start at {@link io.stubwright.servlet.RpcServletHost}.
 */
@NullMarked
package io.stubwright.servlet;

import org.jspecify.annotations.NullMarked;
