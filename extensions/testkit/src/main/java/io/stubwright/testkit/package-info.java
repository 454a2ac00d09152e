/** Tests of endpoints, with no socket. Start at {@link io.stubwright.testkit.RpcTestKit}. */
@org.jspecify.annotations.NullMarked
package io.stubwright.testkit;
