/** The bank's contract. It holds wire types only, so it could ship as a jar of its own. */
@NullMarked
@RpcApi(
    title = "Example bank",
    version = "2.0.0",
    services = {Accounts.class, Payments.class})
package io.stubwright.examples.api;

import io.stubwright.RpcApi;
import org.jspecify.annotations.NullMarked;
