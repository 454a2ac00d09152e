package io.stubwright.http;

import io.stubwright.internal.util.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What a server has on each path. Paths match exactly, where the JDK's contexts match prefixes. */
final class Paths {
  private static final Pattern PATH = Pattern.compile("/(?!/)[^?#%\\s\\p{Cntrl}]*");

  private final Map<String, Resource> resources = new HashMap<>();

  void add(String path, Resource resource) {
    if (!PATH.matcher(path).matches()) {
      throw new IllegalArgumentException(
          "A path starts with one slash and has no query, space or escape, such as /rpc, not "
              + Text.quoted(path));
    } else if (resources.putIfAbsent(path, resource) != null) {
      throw new IllegalArgumentException("The path " + path + " is used twice");
    }
  }

  Resource find(String path) {
    Resource found = resources.get(path);
    return found == null ? new Nothing(path) : found;
  }

  private record Nothing(String path) implements Resource {
    @Override
    public List<String> methods() {
      throw notFound();
    }

    @Override
    public void serve(HttpCall call) {
      throw notFound();
    }

    private HttpFault notFound() {
      return HttpFault.invalid(404, "nothing is served at " + Text.quoted(path));
    }
  }
}
