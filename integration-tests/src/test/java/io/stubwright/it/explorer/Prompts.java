package io.stubwright.it.explorer;

import io.stubwright.RpcError;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import java.util.stream.Stream;

/** What the bank asks of a customer's program. */
@RpcService("prompt")
public interface Prompts {
  /** Asks a question that has yes or no as its answer. */
  boolean confirm(String question) throws Away;

  /** Asks what the customer has in another bank. */
  Balance elsewhere();

  /** Asks for one-time codes. */
  Stream<String> codes();

  /** Shows a line of text. */
  @RpcNotification
  void show(String text);

  /** Named as a type of {@link Accounts} is. */
  record Balance(String bank, long cents) {}

  /** Nobody is at the screen. */
  @RpcError(code = 7001, message = "Away")
  final class Away extends Exception {
    private static final long serialVersionUID = 1L;
  }
}
