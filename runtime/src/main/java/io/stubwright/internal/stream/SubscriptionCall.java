package io.stubwright.internal.stream;

import io.stubwright.RpcException;

/** What a subscription needs of its call, which is answered with the id and then goes on. */
public interface SubscriptionCall extends StreamCall {
  /** Answers the call while its work goes on, unless it is answered or cancelled. */
  void answerAndGoOn(byte[] response);

  /** Tells the work to stop. No item is sent after this has returned. */
  void stopWork(RpcException cause);
}
