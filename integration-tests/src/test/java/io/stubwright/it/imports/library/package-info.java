@RpcImport(
    value = "imports/library.json",
    name = "Library",
    include = "lib_*",
    exclude = "*burn",
    dropPrefix = "lib_",
    types = @RpcImport.Type(schema = "Id", as = UUID.class),
    patches =
        @RpcImport.Patch(
            at = "/methods/lib_count/result/schema",
            json = "{\"type\": \"integer\", \"format\": \"int32\"}"))
package io.stubwright.it.imports.library;

import io.stubwright.RpcImport;
import java.util.UUID;
