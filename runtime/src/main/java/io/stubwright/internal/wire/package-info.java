/**
 * The messages of JSON-RPC: reading envelopes from bytes, writing them, and the errors that the
 * engine itself answers with. It knows no endpoint and no transport.
 */
package io.stubwright.internal.wire;
