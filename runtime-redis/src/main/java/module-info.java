/** Topics and rate limits across nodes, on Redis. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // Lettuce has no descriptor.
module io.stubwright.redis {
  requires transitive io.stubwright;
  requires lettuce.core;
  requires org.slf4j;

  exports io.stubwright.redis;
}
