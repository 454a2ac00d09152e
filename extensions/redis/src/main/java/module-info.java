/** Topics and rate limits across nodes, on Redis. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // Lettuce has no descriptor.
module io.stubwright.redis {
  requires transitive io.stubwright;
  requires lettuce.core;
  requires org.slf4j;

  // Lettuce needs these, but with no descriptor it cannot have them resolved.
  requires io.netty.handler;
  requires io.netty.resolver.dns;
  requires jdk.net;

  exports io.stubwright.redis;
}
