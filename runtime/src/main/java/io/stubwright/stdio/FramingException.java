package io.stubwright.stdio;

import java.io.IOException;

/** The input is not framed as agreed, so there is no telling where the next message starts. */
final class FramingException extends IOException {
  private static final long serialVersionUID = 1L;

  FramingException(String cause) {
    super(cause);
  }

  static FramingException tooLarge(int limit) {
    return new FramingException("the message is larger than " + limit + " bytes");
  }
}
