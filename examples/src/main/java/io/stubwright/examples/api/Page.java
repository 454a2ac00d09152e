package io.stubwright.examples.api;

import java.util.List;
import java.util.OptionalInt;

/**
 * Part of a long list.
 *
 * @param next where the next page starts; absent on the last
 */
public record Page<T>(List<T> items, OptionalInt next) {}
