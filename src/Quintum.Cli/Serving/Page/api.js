/** What the server refused, with the name of the field that it is about, if any. */
export class Fault extends Error {
  constructor({ message, field }) {
    super(message);
    this.field = field;
  }
}

export async function request(path, method = "GET", body = undefined) {
  let response;
  try {
    response = await fetch(`api/${path}`, { method, body: body && JSON.stringify(body) });
  } catch {
    throw new Fault({ message: "Quintum has stopped. Start it again, and open the address that it prints." });
  }
  if (response.ok) return response;
  const text = await response.text();
  throw new Fault(text.startsWith("{") ? JSON.parse(text).error : { message: text });
}

export const ask = async (...what) => (await request(...what)).json();

/** Runs a command, telling of its state as it goes. Gives its last state, or null if it was cancelled. */
export async function runJob(order, signal, tell) {
  const { id } = await ask("jobs", "POST", order);
  while (!signal.aborted) {
    const state = await ask(`jobs/${id}`);
    if (signal.aborted) break;
    if (state.error) throw new Fault(state.error);
    if (state.done) return { ...state, id };
    tell(state);
  }
  await ask(`jobs/${id}`, "DELETE");
  return null;
}
