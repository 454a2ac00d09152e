/**
 * What an endpoint consists of: its settings, its methods by name, the built-in methods and its
 * errors. All of it is fixed when the endpoint is built, and the server room reads it.
 */
package io.stubwright.internal.endpoint;
