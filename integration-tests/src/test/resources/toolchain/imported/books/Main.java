package books;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInline;
import io.stubwright.RpcParam;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import java.math.BigInteger;
import java.util.function.Supplier;

/** Uses the imported client and types in the compile that writes them. */
public final class Main implements Supplier<String> {
  @RpcInline
  record Label(String text) {}

  @RpcService("lib_")
  interface Shelf {
    Book getBook(@RpcParam("the id") Label id);
  }

  public Main() {}

  @Override
  public String get() {
    Shelf shelf = id -> new Book(BigInteger.ONE, "Book " + id.text());
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new Main_ShelfDispatcher(shelf)).build();
    Library library =
        new LibraryClient(RpcTransport.inProcess(endpoint).withDialect(RpcDialect.PLAIN));
    return library.getBook(BigInteger.valueOf(255)).toString();
  }
}
