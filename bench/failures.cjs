// Real errors from five places in a real file, as a server's log has them. No two have the same message.
const { readFileSync } = require('node:fs');
const { newError } = require('./errors.cjs');

function findUser(id) {
  throw Object.assign(new Error(`No user ${id}`), { code: 'E_NO_USER', status: 404 });
}

function readCart(id, session = {}) {
  return session.carts[`cart${id}`];
}

function readInvoice(id) {
  return readFileSync(`${__dirname}/invoices/${id}.pdf`);
}

function pay(id) {
  throw new Error(`Payment ${id} failed`, { cause: new RangeError(`The amount ${id % 977} is too large`) });
}

function order() {
  throw newError();
}

const PLACES = [findUser, readCart, readInvoice, pay, order];

exports.failure = (id) => {
  try {
    PLACES[id % PLACES.length](id);
  } catch (error) {
    return error;
  }
  throw new Error('nothing failed');
};
