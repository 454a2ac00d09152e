/**
 * Delivers publications to the connections of one node: who is connected, who subscribes to what,
 * and the form in which a publication and its rule travel to other nodes. A connection is only a
 * {@link io.stubwright.internal.hub.Subscriber} here.
 */
package io.stubwright.internal.hub;
