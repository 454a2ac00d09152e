package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A constraint in an unusual place is checked, or the compile says that it is not. */
class LostConstraintTest {
  @TempDir Path folder;

  @Test
  void oneThatBelongsToNoMemberGetsAWarning() throws IOException {
    String service =
        """
        @RpcService(models = Models.JACKSON_3) interface Shop {
          class Door {
            @NotNull private Boolean state;
            @Size(max = 3) private String label;
            @NotNull private String secret;
            public Boolean getOpen() { return state; }
            public void setOpen(Boolean open) { state = open; }
            public String getLabel() { return label; }
            public void setLabel(String label) { this.label = label; }
            @JsonIgnore public String getSecret() { return secret; }
            @JsonIgnore @AssertTrue public boolean isSound() { return true; }
          }
          void add(Door door);
        }""";

    assertThat(Project.compile(folder, Map.of("app.Shop", service)).complaints())
        .singleElement()
        .asString()
        .contains("The constraints of Door.state are not checked");
  }

  @Test
  void oneOnTheContentsOfACollectionsSubclassCounts() throws IOException {
    String service =
        """
        @RpcService interface Shop {
          class Names extends java.util.ArrayList<@Size(min = 3) String> {}
          class ByName<V> extends java.util.HashMap<String, V> {}
          class Counts extends ByName<@Min(5) Integer> {}
          void add(Names names, Counts counts);
        }""";

    assertThat(Project.compile(folder, Map.of("app.Shop", service)).complaints()).isEmpty();
    JsonNode document =
        JsonMapper.shared()
            .readTree(Files.readString(folder.resolve("META-INF/openrpc/app.Shop/openrpc.json")));
    assertThat(document.at("/components/schemas/Names/items/minLength").asInt(0)).isEqualTo(3);
    assertThat(document.at("/components/schemas/Counts/additionalProperties/minimum").asInt(0))
        .isEqualTo(5);
  }
}
