package people;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import java.util.function.Supplier;
import lombok.Data;
import lombok.Value;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

public final class Main implements Supplier<String> {
  @Data
  static class Person {
    private String name;
    private boolean isAdmin;

    @JsonProperty("home_address")
    private Address home;
  }

  @Value
  static class Address {
    String city;
    @Nullable String zip;
    boolean main;
  }

  @RpcService
  interface People {
    Person echo(Person person);
  }

  @Override
  public String get() {
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new Main_PeopleDispatcher(p -> p)).build();
    String params =
        "[{'admin': true, 'name': 'Al', 'home_address': {'main': true, 'city': 'Oslo'}}]";
    return RpcTransport.inProcess(endpoint)
        .call("echo", JsonMapper.shared().readTree(params.replace('\'', '"')))
        .join()
        .toString();
  }
}
