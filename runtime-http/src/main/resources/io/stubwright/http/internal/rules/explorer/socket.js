// One WebSocket, whose failures name the address and the cause.

const CLOSE_CAUSES = {
  1001: "the server is closing, or the connection has reached its age",
  1006: "the network failed, or the server went away",
  1008: "a limit was passed",
  1009: "a message was too large",
  1011: "the server failed",
  4000: "a newer connection took this session's id",
  4001: "the page did not read fast enough",
};

class Socket {
  #socket;
  #address;
  #end;

  /** Resolves with the Error that says why it has ended. */
  ended = new Promise((resolve) => (this.#end = resolve));

  /** Resolves when it is open, and rejects if it ends before. */
  opened;

  constructor(handshake, onText) {
    this.#address = handshake.address;
    this.opened = withCookies(handshake.address, handshake.cookies, () => this.#open(handshake, onText));
  }

  #open({ address, query, protocols }, onText) {
    return new Promise((resolve, reject) => {
      this.ended.then(reject);
      try {
        this.#socket = new WebSocket(query ? `${address}?${query}` : address, protocols);
      } catch (refused) {
        return this.#end(new Error(`Could not connect to ${address}: ${refused.message}`));
      }
      this.#socket.binaryType = "arraybuffer";
      this.#socket.onmessage = ({ data }) => onText(typeof data === "string" ? data : `${data.byteLength} binary bytes`);
      this.#socket.onclose = () => this.#end(this.#refusal());
      this.#socket.onopen = () => {
        this.#socket.onclose = (event) => this.#end(this.#loss(event));
        resolve();
      };
    });
  }

  #refusal() {
    return new Error(
      `Could not connect to ${this.#address}. A browser does not say why. The server may be down, may want credentials, ` +
        `or may not allow the origin ${location.origin}; a proxy may not pass WebSocket on.`,
    );
  }

  #loss({ code, reason }) {
    const cause = reason || CLOSE_CAUSES[code];
    return new Error(`The connection to ${this.#address} closed with code ${code}${cause ? `: ${cause}` : ""}.`);
  }

  /** Takes JSON text, or a value. Once it is closing, `ended` tells of what is lost. */
  send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(typeof message === "string" ? message : JSON.stringify(message));
  }

  close() {
    this.#end(new Error(`You closed the connection to ${this.#address}.`));
    this.#socket?.close(1000);
  }
}
