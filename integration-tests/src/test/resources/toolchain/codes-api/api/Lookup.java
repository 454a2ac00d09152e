package api;

import codes.Codes;
import io.stubwright.RpcService;

@RpcService
public interface Lookup {
  void all(Codes.Plain plain, Codes.Bodies bodies, Codes.Letters letters, Codes.Branching other);
}
