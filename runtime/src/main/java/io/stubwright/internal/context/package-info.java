/**
 * Captures thread-locals where a request or handshake arrives, and restores them around the
 * application's code. A call in process with nothing to carry pays nothing for it.
 */
package io.stubwright.internal.context;
