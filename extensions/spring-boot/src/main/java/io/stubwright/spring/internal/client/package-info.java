/** Makes beans of the clients that properties describe. */
@NullMarked
package io.stubwright.spring.internal.client;

import org.jspecify.annotations.NullMarked;
