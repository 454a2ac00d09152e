package io.stubwright.examples.api;

/**
 * An account.
 *
 * @param views how often the customer has looked at it
 */
public record Account(String id, Balance balance, int views) {}
