package io.stubwright.it.contract;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/** Methods whose timing a test controls through {@link LabService}. */
@RpcService("lab")
public interface Lab {
  /** Completes when the test completes it. */
  CompletableFuture<String> later();

  /** Blocks until the gate opens. */
  String block();

  /** Blocks until it is cancelled. */
  String untilCancelled();

  @RpcNotification
  void note(String text);

  /** Blocks until the gate opens, and then notes the text. */
  @RpcNotification
  void noteSlowly(String text);

  List<String> notes();

  Stream<Integer> count(int to);

  Stream<String> endless(int itemSize);

  /** Gives what the test puts in its feed. */
  Stream<String> fed();

  Stream<Integer> failAfter(int items) throws NotEnoughMoney;

  /** Counts from 0, and never ends if {@code to} is negative. */
  Flow.Publisher<Long> published(long to);

  /** Calls the peer with one less, down to 0, and returns how many calls that took. */
  int bounce(int depth);

  /** Has the peer {@link #block}. */
  String askPeer();

  void join(String pattern);
}
