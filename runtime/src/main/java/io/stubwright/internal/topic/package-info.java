/**
 * Parses topic patterns, and finds the subscribers of a topic with no backtracking. It is a data
 * structure, which the hub fills with connections.
 */
package io.stubwright.internal.topic;
