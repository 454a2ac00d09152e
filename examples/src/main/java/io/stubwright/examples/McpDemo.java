package io.stubwright.examples;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.examples.server.Bank;
import io.stubwright.examples.server.Endpoints;
import io.stubwright.stdio.RpcStdio;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/**
 * Serves the bank as MCP tools on standard input and output, for a client that starts this program.
 * The variable {@code BANK_TOKEN} says who the caller is.
 */
public final class McpDemo {
  private McpDemo() {}

  public static void main(String[] args) {
    RpcEndpoint tools = Endpoints.tools(new Bank());
    String token = System.getenv("BANK_TOKEN");
    RpcHeaders credentials =
        token == null ? RpcHeaders.empty() : RpcHeaders.of("Authorization", "Bearer " + token);
    RpcStdio.builder()
        .endpoint(tools)
        .principal(tools.authenticate(RpcRemote.of(credentials)))
        .serve();
  }

  /** Writes the file with which {@code java @file} starts this program, beside the classes. */
  static Path writeArguments() throws IOException, URISyntaxException {
    URL classes = McpDemo.class.getProtectionDomain().getCodeSource().getLocation();
    String quoted = classPath().replace("\\", "\\\\").replace("\"", "\\\"");
    return Files.writeString(
        Path.of(classes.toURI()).resolveSibling("mcp.args"),
        String.format("-cp \"%s\"%n%s%n", quoted, McpDemo.class.getName()),
        Charset.forName(System.getProperty("native.encoding")));
  }

  /** Maven runs the demo in its own JVM, so there the class path is that of a loader. */
  private static String classPath() throws URISyntaxException {
    if (!(McpDemo.class.getClassLoader() instanceof URLClassLoader loader)) {
      return System.getProperty("java.class.path");
    }
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (URL entry : loader.getURLs()) {
      path.add(Path.of(entry.toURI()).toString());
    }
    return path.toString();
  }
}
