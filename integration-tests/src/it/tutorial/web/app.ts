import { AccountsClient, HttpTransport, NotEnoughMoney } from "./accounts/client.js";

const field = (id: string) => document.querySelector<HTMLInputElement>(id)!.value;
const output = document.querySelector("output")!;

const accounts = new AccountsClient(
  new HttpTransport("http://127.0.0.1:8080/rpc", {
    headers: () => ({ Authorization: `Bearer ${field("#token")}` }),
  }),
);

document.querySelector("form")!.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const balance = await accounts.withdraw({ accountId: "a-1", amount: BigInt(field("#cents")) });
    output.value = `${balance.cents} cents are left`;
  } catch (error) {
    output.value = error instanceof NotEnoughMoney ? `You have only ${error.data.balance} cents` : String(error);
  }
});
