package io.stubwright.bench.remote;

import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.stubwright.bench.contestants.Order;
import io.stubwright.bench.proto.ShopMessages;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The shop on grpc-java with its defaults, by the calls that its generated stubs make. */
final class GrpcShop {
  private static final MethodDescriptor<ShopMessages.Operands, ShopMessages.Difference> SUBTRACT =
      unary(
          "Subtract",
          ShopMessages.Operands.getDefaultInstance(),
          ShopMessages.Difference.getDefaultInstance());
  private static final MethodDescriptor<ShopMessages.Order, ShopMessages.Order> ECHO =
      unary(
          "Echo", ShopMessages.Order.getDefaultInstance(), ShopMessages.Order.getDefaultInstance());

  private GrpcShop() {}

  private static <Q extends Message, R extends Message> MethodDescriptor<Q, R> unary(
      String name, Q request, R response) {
    return MethodDescriptor.newBuilder(
            ProtoUtils.marshaller(request), ProtoUtils.marshaller(response))
        .setType(MethodDescriptor.MethodType.UNARY)
        .setFullMethodName("shop.Shop/" + name)
        .build();
  }

  static Servers.Running serve() throws IOException {
    ServerServiceDefinition shop =
        ServerServiceDefinition.builder("shop.Shop")
            .addMethod(
                SUBTRACT,
                ServerCalls.asyncUnaryCall((operands, out) -> reply(out, subtract(operands))))
            .addMethod(ECHO, ServerCalls.asyncUnaryCall((order, out) -> reply(out, order)))
            .build();
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    Server server = NettyServerBuilder.forAddress(loopback).addService(shop).build().start();
    return new Servers.Running(server.getPort(), server::shutdownNow);
  }

  private static ShopMessages.Difference subtract(ShopMessages.Operands operands) {
    int value = operands.getMinuend() - operands.getSubtrahend();
    return ShopMessages.Difference.newBuilder().setValue(value).build();
  }

  private static <T> void reply(StreamObserver<T> out, T value) {
    out.onNext(value);
    out.onCompleted();
  }

  static Stubs.Stub connect(int port, Order order) {
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", port, InsecureChannelCredentials.create())
            .build();
    // Built once, as the other contestants' order is.
    ShopMessages.Order message = asMessage(order);
    return new Stubs.Stub(
        (minuend, subtrahend) -> {
          ShopMessages.Operands operands =
              ShopMessages.Operands.newBuilder()
                  .setMinuend(minuend)
                  .setSubtrahend(subtrahend)
                  .build();
          return ClientCalls.blockingUnaryCall(channel, SUBTRACT, CallOptions.DEFAULT, operands)
              .getValue();
        },
        () ->
            ClientCalls.blockingUnaryCall(channel, ECHO, CallOptions.DEFAULT, message)
                .getItemsCount(),
        channel::shutdownNow);
  }

  private static ShopMessages.Order asMessage(Order order) {
    Order.Customer customer = order.customer();
    ShopMessages.Order.Builder message =
        ShopMessages.Order.newBuilder().setId(order.id()).setNote(order.note());
    message
        .getCustomerBuilder()
        .setId(customer.id())
        .setName(customer.name())
        .setEmail(customer.email())
        .setVerified(customer.verified());
    for (Order.Item item : order.items()) {
      message
          .addItemsBuilder()
          .setSku(item.sku())
          .setName(item.name())
          .setQuantity(item.quantity())
          .setPrice(item.price())
          .setGift(item.gift());
    }
    return message.build();
  }
}
