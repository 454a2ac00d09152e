package io.stubwright.examples.api;

/** The money in an account. */
public record Balance(long cents) {}
