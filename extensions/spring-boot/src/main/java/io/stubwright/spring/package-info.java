/** Serves {@link io.stubwright.spring.RpcController} beans, and makes clients, in Spring Boot. */
@NullMarked
package io.stubwright.spring;

import org.jspecify.annotations.NullMarked;
