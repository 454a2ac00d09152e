package io.stubwright.it.types.elsewhere;

import io.stubwright.RpcService;
import io.stubwright.it.types.Secrets;

/** The models of {@link Secrets}, from a package that cannot reach what they keep back. */
@RpcService
public interface FarSecrets {
  Secrets.User user(Secrets.User value);

  Secrets.Login login(Secrets.Login value);

  Secrets.Draft draft(Secrets.Draft value);
}
