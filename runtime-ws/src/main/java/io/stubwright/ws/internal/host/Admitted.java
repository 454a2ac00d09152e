package io.stubwright.ws.internal.host;

import io.stubwright.RpcChannel;

/** A client that has been let in: its session is open, and waits for a socket. */
public record Admitted(
    RpcChannel channel,
    WaitingMessages queue,
    int maxMessageSize,
    ArrivalBudget arrivals,
    WebSocketSettings settings) {}
