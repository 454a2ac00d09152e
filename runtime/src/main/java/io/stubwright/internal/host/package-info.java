/**
 * What the engine offers to the servers and clients that carry its messages, beyond the public
 * interfaces for transports. They share its memory budget, and wait for its work when they close.
 */
package io.stubwright.internal.host;
