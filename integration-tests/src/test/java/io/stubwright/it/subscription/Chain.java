package io.stubwright.it.subscription;

import io.stubwright.RpcError;
import io.stubwright.RpcMethod;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/** Subscriptions as an Ethereum node has them, and one with no kind. */
@RpcService
public interface Chain {
  record Header(long number) {}

  @RpcError(code = -32602, message = "No such block")
  final class NoSuchBlock extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoSuchBlock(String message) {
      super(message);
    }
  }

  /** Each new block. */
  @RpcMethod("eth_subscribe")
  @RpcSubscription(
      kind = "newHeads",
      notification = "eth_subscription",
      unsubscribe = "eth_unsubscribe")
  Flow.Publisher<Header> newHeads();

  /** The numbers from one block up to another, or for ever. */
  @RpcMethod("eth_subscribe")
  @RpcSubscription(
      kind = "numbers",
      notification = "eth_subscription",
      unsubscribe = "eth_unsubscribe")
  Stream<Long> numbers(long from, Optional<Long> until) throws NoSuchBlock;

  @RpcSubscription(notification = "word", unsubscribe = "unwatch")
  Stream<String> watch(String first);

  long height();
}
