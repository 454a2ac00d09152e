@RpcImport(
    value = "imports/ethereum.json",
    name = "Eth",
    dropPrefix = "eth_",
    types = {
      @RpcImport.Type(schema = "uint", codec = HexQuantity.class),
      @RpcImport.Type(schema = "bytes", codec = HexBytes.class)
    })
package io.stubwright.it.peers.node;

import io.stubwright.HexBytes;
import io.stubwright.HexQuantity;
import io.stubwright.RpcImport;
