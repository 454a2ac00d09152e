package io.stubwright.examples.api;

import java.time.Instant;

/**
 * A change of a balance.
 *
 * @param cents negative for money that left
 */
public record Transfer(Instant at, long cents) {}
