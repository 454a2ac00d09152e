package io.stubwright.netty.internal.ws;

import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Options;
import io.stubwright.netty.internal.http.Http1Connection;
import io.stubwright.netty.internal.http.RequestHead;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.ws.internal.host.Doorway;
import io.stubwright.ws.internal.host.WebSocketSettings;
import java.time.Duration;

/**
 * What all WebSocket connections of a server share. Immutable.
 *
 * @param deflates whether permessage-deflate is agreed with the clients that offer it
 */
public record WebSocketHost(
    WebSocketSettings settings,
    Doorway doorway,
    OriginPolicy origins,
    Duration handshakeTimeout,
    boolean deflates)
    implements Http1Connection.Upgrades {
  public WebSocketHost {
    handshakeTimeout = Options.positive("handshakeTimeout", handshakeTimeout);
  }

  @Override
  public void upgrade(CallerSocket socket, RequestHead request, String httpVersion) {
    new LoopHandshake(this, socket).begin(request, httpVersion);
  }
}
