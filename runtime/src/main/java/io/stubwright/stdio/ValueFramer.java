package io.stubwright.stdio;

import io.stubwright.internal.util.Text;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object or array after another, with nothing but optional white space between them. It
 * only counts brackets, and looks at each byte once; the engine judges what is inside.
 */
final class ValueFramer implements Framer {
  @Override
  public byte @Nullable [] read(Input in, int maxMessageSize) throws IOException {
    int first = in.peekPast(ValueFramer::isFiller);
    if (first < 0) {
      return null;
    }
    if (first != '{' && first != '[') {
      throw new FramingException(
          Text.quoted(Character.toString(first)) + " came where a JSON object or array was due");
    }
    Brackets brackets = new Brackets();
    byte[] value = in.through(brackets::closesValue, maxMessageSize);
    if (brackets.depth > 0) {
      throw new FramingException("the input ends after " + value.length + " bytes of a message");
    }
    return value;
  }

  @Override
  public void write(OutputStream out, byte[] message) throws IOException {
    out.write(message);
  }

  /** White space, or a part of the byte order mark with which some tools begin. */
  private static boolean isFiller(int b) {
    return b == ' ' || b == '\t' || b == '\r' || b == '\n' || b == 0xEF || b == 0xBB || b == 0xBF;
  }

  private static final class Brackets {
    int depth;
    private boolean inString;
    private boolean escaped;

    boolean closesValue(int b) {
      if (escaped) {
        escaped = false;
      } else if (b == '"') {
        inString = !inString;
      } else if (inString) {
        escaped = b == '\\';
      } else if (b == '{' || b == '[') {
        depth++;
      } else if (b == '}' || b == ']') {
        depth--;
      }
      return depth == 0;
    }
  }
}
