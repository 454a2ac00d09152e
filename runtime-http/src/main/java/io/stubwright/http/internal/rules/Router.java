package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.util.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What a server has on each path. Paths match exactly, where the JDK's contexts match prefixes. */
public final class Router {
  private static final Pattern PATH = Pattern.compile("/(?!/)[^?#%\\s\\p{Cntrl}]*");

  private final Map<String, Resource> resources = new HashMap<>();

  /** Throws {@link IllegalArgumentException} if a path is malformed or used twice. */
  public Router(Map<String, RpcEndpoint> mounts, HttpSettings settings) {
    mounts.forEach(
        (path, endpoint) -> add(path, new EndpointResource(endpoint, settings.heartbeat())));
    String healthPath = settings.healthPath();
    if (healthPath != null) {
      add(healthPath, new HealthResource(settings.healthChecks(), List.copyOf(mounts.values())));
    }
    String explorerPath = settings.explorerPath();
    if (explorerPath != null) {
      addExplorer(explorerPath, explorable(mounts), settings);
    }
  }

  /** An endpoint with an overlay has no document. If no other is left, the page says that. */
  private static Map<String, RpcEndpoint> explorable(Map<String, RpcEndpoint> mounts) {
    Map<String, RpcEndpoint> plain = new LinkedHashMap<>(mounts);
    plain.values().removeIf(endpoint -> Hosts.overlay(endpoint) != null);
    return plain.isEmpty() ? mounts : plain;
  }

  /** Serves the page with and without a final slash, and the documents under it. */
  private void addExplorer(String path, Map<String, RpcEndpoint> mounts, HttpSettings settings) {
    String base = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    Resource page = new ExplorerResource(base, mounts.keySet(), settings.webSockets());
    if (!path.equals("/")) {
      add(base, page);
    }
    add(base + "/", page);
    add(base + "/openrpc.json", new DocumentResource(mounts, settings.heartbeat()));
  }

  private void add(String path, Resource resource) {
    if (!PATH.matcher(path).matches()) {
      throw new IllegalArgumentException(
          "A path starts with one slash and has no query, space or escape, such as /rpc, not "
              + Text.quoted(path));
    } else if (resources.putIfAbsent(path, resource) != null) {
      throw new IllegalArgumentException("The path " + path + " is used twice");
    }
  }

  public Set<String> paths() {
    return Set.copyOf(resources.keySet());
  }

  public Resource find(String path) {
    Resource found = resources.get(path);
    return found == null
        ? HttpFault.invalid(404, "nothing is served at " + Text.quoted(path)).asResource()
        : found;
  }
}
