package io.stubwright.it.servlet;

import io.stubwright.RpcReadOnly;
import io.stubwright.RpcService;
import java.util.concurrent.Flow;

/** Methods that show what a container has handed over. */
@RpcService("desk")
public interface Desk {
  /** Silent until the test publishes. */
  Flow.Publisher<String> news();

  @RpcReadOnly(maxAge = "30s")
  String text(int length);

  /** Runs what the test has set. */
  String errand();

  String user();

  String address();

  String certificate();

  String tenant();

  boolean hasLoaderOfApplication();
}
