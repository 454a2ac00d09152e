/** Threads, timers, logging and small helpers. They depend on nothing else in the library. */
package io.stubwright.internal.util;
