package io.stubwright.it.docs;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcTransport;
import java.net.URI;

/** What a snippet may use without declaring it. */
public class Given {
  public static RpcEndpoint endpoint;
  public static RpcEndpoint callbacks;
  public static RpcHub hub;
  public static RpcTransport transport;
  public static URI uri;

  protected Given() {}
}
