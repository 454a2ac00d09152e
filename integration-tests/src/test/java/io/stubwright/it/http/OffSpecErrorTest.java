package io.stubwright.it.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpException;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.NotEnoughMoney;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that another server says in an error is lost, however it is written. */
class OffSpecErrorTest extends BothEngines {
  private ConformanceClient answeredWith(int status, String body) throws IOException {
    return new ConformanceClient(
        connect(
            scripted((number, caller) -> caller.respond(status, body.replace('\'', '"'))).uri()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'code':7,'message':'No','data':[1]}            | 7      | No       | [1]",
        "{'code':7,'message':null}                       | 7      | Error 7  | ``",
        "'No'                                            | -32000 | No       | ``",
        "404                                             | -32000 | 404      | 404",
        "[7,'No']                                        | -32000 | [7,'No'] | [7,'No']",
        "{'code':7,'message':{'en':'No'}}                | 7      | {'en':'No'} | {'message':{'en':'No'}}",
        "{'code':'E_NO','message':'No'}                  | -32000 | No       | {'code':'E_NO'}",
        "{'code':1.5,'message':'No'}                     | -32000 | No       | {'code':1.5}",
        "{'code':4294967297,'message':'No'}              | -32000 | No       | {'code':4294967297}",
        "{'reason':'No'}                                 | -32000 | Error -32000 (reason: 'No') | {'reason':'No'}",
        "{'code':7,'message':'No','hint':1,'data':{'a':2}}    | 7 | No           | {'a':2,'hint':1}",
        "{'code':7,'message':'No','hint':1,'data':{'hint':2}} | 7 | No (hint: 1) | {'hint':2}",
        "{'code':7,'message':'No','hint':1,'data':'0x'}       | 7 | No (hint: 1) | '0x'",
      })
  void everyPartIsInTheMessageOrTheData(String error, int code, String message, String data)
      throws Exception {
    for (int status : List.of(200, 500)) {
      RpcException thrown =
          catchThrowableOfType(
              RpcException.class, answeredWith(status, "{'id':1,'error':" + error + "}")::reset);

      assertThat(thrown.code()).isEqualTo(code);
      assertThat(thrown).hasMessage(message.replace('\'', '"'));
      assertThat(thrown.data()).hasToString(data.replace('\'', '"'));
    }
  }

  @Test
  void aDeclaredErrorCarriesWhatItHasNoPlaceFor() throws Exception {
    ConformanceClient client =
        answeredWith(
            200,
            "{'id':1,'error':{'code':6001,'message':'No','hint':'Top up','data':{'balance':1,'required':2}}}");
    NotEnoughMoney thrown = catchThrowableOfType(NotEnoughMoney.class, () -> client.withdraw(2));

    assertThat(((RpcException) thrown.getSuppressed()[0]).data().path("hint").asString())
        .isEqualTo("Top up");
  }

  @Test
  void aGatewaysErrorKeepsItsWholeText() throws Exception {
    String body =
        "{'error':{'code':'QUOTA','message':'Over <limit>','padding':'"
            + "x".repeat(500)
            + "','hint':'Pay'}}";

    assertThatExceptionOfType(RpcHttpException.class)
        .isThrownBy(answeredWith(402, body)::reset)
        .withMessageContaining("Over <limit>")
        .satisfies(thrown -> assertThat(thrown.body()).isEqualTo(body.replace('\'', '"')));
  }

  @Test
  void anErrorWithACodeAndNoIdIsAReplyUnderAnyStatus() throws Exception {
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(answeredWith(500, "{'error':{'code':-32000,'message':'No'}}")::reset)
        .withMessage("No");
  }
}
