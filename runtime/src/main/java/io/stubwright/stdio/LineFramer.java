package io.stubwright.stdio;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** One message on each line, as MCP has it. Blank lines are skipped. */
final class LineFramer implements Framer {
  @Override
  public byte @Nullable [] read(Input in, int maxMessageSize) throws IOException {
    byte[] line;
    do {
      line = in.line(maxMessageSize, () -> FramingException.tooLarge(maxMessageSize));
    } while (line != null && isBlank(line));
    return line;
  }

  /** A format may lay its JSON out on lines; there a space means the same as a line break. */
  @Override
  public void write(OutputStream out, byte[] message) throws IOException {
    int start = 0;
    for (int i = 0; i < message.length; i++) {
      if (message[i] == '\n' || message[i] == '\r') {
        out.write(message, start, i - start);
        out.write(' ');
        start = i + 1;
      }
    }
    out.write(message, start, message.length - start);
    out.write('\n');
  }

  private static boolean isBlank(byte[] line) {
    for (byte b : line) {
      if (b != ' ' && b != '\t' && b != '\r') {
        return false;
      }
    }
    return true;
  }
}
