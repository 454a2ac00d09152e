import type { Json } from "./json.js";
import { share } from "./shared.js";

/** The codes of the protocol itself. */
export const ErrorCode = {
  PARSE_ERROR: -32700,
  INVALID_REQUEST: -32600,
  METHOD_NOT_FOUND: -32601,
  /** `data.fields` holds the faults by path. */
  INVALID_PARAMS: -32602,
  /** `data.requestId` is in the server's log too. */
  INTERNAL_ERROR: -32603,
  UNAUTHENTICATED: -32001,
  FORBIDDEN: -32003,
  /** `data.retryAfterMs` says how long to wait. */
  RATE_LIMITED: -32005,
  OVERLOADED: -32006,
  DEADLINE_PASSED: -32007,
  CANCELLED: -32800,
} as const;

/** With these a server refuses a call before its method runs. */
const REFUSALS: readonly number[] = [
  ErrorCode.PARSE_ERROR,
  ErrorCode.INVALID_REQUEST,
  ErrorCode.METHOD_NOT_FOUND,
  ErrorCode.INVALID_PARAMS,
  ErrorCode.UNAUTHENTICATED,
  ErrorCode.FORBIDDEN,
  ErrorCode.RATE_LIMITED,
  ErrorCode.OVERLOADED,
];

/** An error reply. One that the method declares is an instance of its generated subclass. */
export class RpcError<Data = Json | undefined> extends Error {
  override name = "RpcError";
  readonly code: number;
  readonly data: Data;

  constructor(code: number, message: string, data?: Data) {
    super(message);
    this.code = code;
    this.data = data as Data;
  }

  /** False if the code says that the method did not run, so that the call can be made again. */
  get mayHaveRun(): boolean {
    return !REFUSALS.includes(this.code);
  }
}
share(RpcError, "RpcError");

/** No reply came, or none that could be read. */
export class RpcTransportError extends Error {
  override name = "RpcTransportError";
  readonly cause: unknown;
  /** The HTTP status, if there was a response. */
  readonly status: number | undefined;
  /** The headers of that response. */
  readonly headers: Headers | undefined = undefined;
  /** The start of its body, if that was read. */
  readonly body: string | undefined = undefined;
  /** False only if the method is known not to have run, so that the call can be made again. */
  readonly mayHaveRun: boolean = true;

  constructor(message: string, cause?: unknown, status?: number) {
    super(message);
    this.cause = cause;
    this.status = status;
  }

  /** The failure of a call that never reached its method. */
  static notSent<T extends RpcTransportError>(
    this: new (message: string, cause?: unknown) => T,
    message: string,
    cause?: unknown,
  ): T {
    return Object.assign(new this(message, cause), { mayHaveRun: false });
  }
}
share(RpcTransportError, "RpcTransportError");

/** No reply came in time, and the call was cancelled. */
export class RpcTimeoutError extends RpcTransportError {
  override name = "RpcTimeoutError";
}
share(RpcTimeoutError, "RpcTimeoutError");

/** The connection ended before the reply, or had ended before the call. */
export class RpcClosedError extends RpcTransportError {
  override name = "RpcClosedError";
}
share(RpcClosedError, "RpcClosedError");

/** Too many calls are in flight, so this one was not sent; or too many items were left unread. */
export class RpcBackPressureError extends RpcTransportError {
  override name = "RpcBackPressureError";
}
share(RpcBackPressureError, "RpcBackPressureError");
