/**
 * The event loops and the sockets on them, whatever protocol they speak. Sockets are counted and
 * have their clocks checked here, and a method that blocks a loop is reported.
 */
@org.jspecify.annotations.NullMarked
package io.stubwright.netty.internal.socket;
