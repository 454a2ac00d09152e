package io.stubwright.examples.api;

import io.stubwright.RpcService;

/** What the bank asks of a customer's program. */
@RpcService("prompt")
public interface Prompts {
  /** Asks a question that has yes or no as its answer. */
  boolean confirm(String question);
}
