@RpcImport(
    value = "imports/library.json",
    include = "lib_*",
    dropPrefix = "lib_",
    types = @RpcImport.Type(schema = "Id", codec = HexQuantity.class))
package books;

import io.stubwright.HexQuantity;
import io.stubwright.RpcImport;
