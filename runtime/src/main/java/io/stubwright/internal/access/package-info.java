/**
 * Lets the engine reach package-private members of the public types. Java has no other way to share
 * them with another package without making them API.
 */
package io.stubwright.internal.access;
