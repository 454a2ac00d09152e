// What generated code calls.

export * from "./arms.js";
export * from "./codec.js";
export * from "./index.js";
export { params } from "./params.js";
export { share } from "./shared.js";
export type { DeclaredError, Method } from "./types.js";
