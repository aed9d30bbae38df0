// Real errors from a real file, so that an excerpt has source to read. Each has ten frames of its own code.
let made = 0;

function parseOrder(message) {
  const order = { id: made++, items: ['tea', 'milk'] };
  if (order.items.length > 0) return new TypeError(message ?? `Order ${order.id} has no customer`);
  return null;
}

const validate = (message) => parseOrder(message);
const price = (message) => validate(message);
const discount = (message) => price(message);
const reserve = (message) => discount(message);
const charge = (message) => reserve(message);
const checkout = (message) => charge(message);
const route = (message) => checkout(message);
const dispatch = (message) => route(message);
const handle = (message) => dispatch(message);

/** V8 formats a stack and joins a string on first use, which is no renderer's work. */
function formatted(error) {
  for (const text of [error.stack, error.message]) Buffer.byteLength(text);
  return error;
}

/** A new error with a new message. */
exports.newError = (message) => formatted(handle(message));

/** What `fail` throws. */
exports.thrownBy = (fail) => {
  try {
    return fail();
  } catch (error) {
    return formatted(error);
  }
};

if (require.main === module) throw handle();
