package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.RpcService;
import jakarta.validation.constraints.NotBlank;
import java.beans.Transient;

/** Public models that keep things back, in the package of their service. */
@RpcService
public interface Secrets {
  class Entity {
    private String audit = "secret";
    private String cache = "secret";
    private String shown = "shown";

    String getAudit() {
      return audit;
    }

    void setAudit(String audit) {
      this.audit = audit;
    }

    @Transient
    public String getCache() {
      return cache;
    }

    public void setCache(String cache) {
      this.cache = cache;
    }

    @Transient
    public String getShown() {
      return shown;
    }

    public void setShown(String shown) {
      this.shown = shown;
    }
  }

  class User extends Entity {
    public String name = "ada";
    public transient String scratch = "secret";
    String note = "secret";
    protected String level = "secret";
    @NotBlank private String hash = "secret";
    private boolean admin;
    private String token = "secret";
    private String password = "secret";
    private transient String initial = "a";
    private final String card = "secret";

    String getHash() {
      return hash;
    }

    void setHash(String hash) {
      this.hash = hash;
    }

    protected boolean isAdmin() {
      return admin;
    }

    protected void setAdmin(boolean admin) {
      this.admin = admin;
    }

    public String getToken() {
      return token;
    }

    @Transient
    public void setToken(String token) {
      this.token = token;
    }

    String getPassword() {
      return password;
    }

    public void setPassword(String password) {
      this.password = password;
    }

    public String getInitial() {
      return initial;
    }

    public void setInitial(String initial) {
      this.initial = initial;
    }

    public String getCard() {
      return "****";
    }

    String card() {
      return card;
    }

    @Override
    public String getCache() {
      return super.getCache();
    }

    @Override
    @Transient(false)
    public String getShown() {
      return super.getShown();
    }
  }

  final class Login {
    private final String name;
    final String key;

    public Login(String name, String key) {
      this.name = name;
      this.key = key;
    }

    public String getName() {
      return name;
    }

    String getKey() {
      return key;
    }
  }

  record Draft(String text, @Transient int cursor) {}

  /** Its members ask to travel, and only a service of this package can reach them. */
  class Marked {
    private String byGetter = "g";
    @JsonProperty private String byField = "f";
    @JsonProperty private String despite = "d";
    private String id = "i";

    @JsonProperty
    String getByGetter() {
      return byGetter;
    }

    void setByGetter(String value) {
      byGetter = value;
    }

    String getByField() {
      return byField;
    }

    void setByField(String value) {
      byField = value;
    }

    @Transient
    public String getDespite() {
      return despite;
    }

    public void setDespite(String value) {
      despite = value;
    }

    public String getId() {
      return id;
    }

    protected void setId(String id) {
      this.id = id;
    }
  }

  User user(User value);

  Login login(Login value);

  Draft draft(Draft value);

  Marked marked(Marked value);
}
