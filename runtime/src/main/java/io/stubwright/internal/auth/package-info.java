/**
 * Finds out who is calling, and holds the built-in rules and the counting of rate limits. It knows
 * nothing of calls: the server room asks it as it admits one.
 */
package io.stubwright.internal.auth;
