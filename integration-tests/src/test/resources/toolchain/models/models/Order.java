package models;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.RpcCodec;
import io.stubwright.RpcDefault;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record Order(
    @JsonProperty("ship_to") @Nullable Address shipTo,
    @Size(max = 9) List<Line> lines,
    List<@Nullable @Pattern(regexp = "a.*") @Pattern(regexp = ".*z") @NoneOf(lengths = {40, 50}) String> notes,
    Map<String, ? extends List<@RpcCodec(Hex.class) Long>> codes,
    @Size(max = 2) String @Nullable [] tags,
    @Nullable Payment payment) {

  public record Line(@Min(1) int qty, @RpcDefault("SMALL") Fit fit) {}

  public enum Fit {
    SMALL,
    @JsonProperty("m")
    MEDIUM,
    LARGE
  }
}
