package models;

import io.stubwright.RpcError;
import org.jspecify.annotations.Nullable;

@RpcError(code = 6001, message = "Sold \"out\" – 售完")
public final class SoldOut extends Exception {
  private static final long serialVersionUID = 1;

  private final @Nullable String until;

  public SoldOut(@Nullable String until) {
    this.until = until;
  }

  public @Nullable String data() {
    return until;
  }
}
