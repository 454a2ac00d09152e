/**
 * What an HTTP request means and how it is answered, on whichever server it arrives: origins,
 * bodies, caching, streams, health and the explorer. A host gives each request to {@link
 * io.stubwright.http.internal.rules.HttpRules}, and keeps the sockets and threads to itself.
 */
@NullMarked
package io.stubwright.http.internal.rules;

import org.jspecify.annotations.NullMarked;
