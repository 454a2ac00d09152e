package io.stubwright.it.types;

/** A generic super-interface of services. */
interface Echoing<T> {
  T inherited(T value);
}
