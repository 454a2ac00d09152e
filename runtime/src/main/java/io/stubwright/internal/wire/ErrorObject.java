package io.stubwright.internal.wire;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import io.stubwright.spi.Names;
import org.jspecify.annotations.Nullable;

/** The member {@code error} of a response, read as leniently as servers write it. */
public record ErrorObject(int code, @Nullable String message, @Nullable Slice data) {
  private static final Names MEMBERS = Names.of("code", "message", "data");

  /** What the specification leaves for a server's own errors, given to one that has no code. */
  private static final int NO_CODE = -32000;

  public static ErrorObject read(Slice error) {
    JsonReader in = error.open();
    if (in.kind() != Kind.OBJECT) {
      return in.kind() == Kind.STRING
          ? new ErrorObject(NO_CODE, in.readString(), null)
          : new ErrorObject(NO_CODE, null, error);
    }
    int code = NO_CODE;
    String message = null;
    Slice data = null;
    for (int member; (member = in.nextMember(MEMBERS)) != JsonReader.END; ) {
      int faults = in.faultCount();
      if (member == 0) {
        int read = in.readInt();
        code = in.faultCount() == faults ? read : NO_CODE;
      } else if (member == 1 && in.kind() == Kind.STRING) {
        message = in.readString();
      } else if (member == 2) {
        data = error.part(in);
      } else {
        in.skip();
      }
    }
    return new ErrorObject(code, message, data);
  }
}
