package bank;

import io.stubwright.RpcError;

@RpcError(code = 6002, message = "No such account")
public final class NoSuchAccount extends RuntimeException {}
