/**
 * How a module lays another protocol over an endpoint's methods. That protocol translates requests
 * and answers, and each call between them takes the engine's usual path.
 */
package io.stubwright.internal.overlay;
