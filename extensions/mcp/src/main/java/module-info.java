/** Serves the methods of an endpoint as tools of the Model Context Protocol. */
@org.jspecify.annotations.NullMarked
module io.stubwright.mcp {
  requires transitive io.stubwright;

  exports io.stubwright.mcp;
}
