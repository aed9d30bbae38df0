// A program that fails in one file for a mistake in another: no region has the code 'UK'.
const { findRegion } = require('./regions');
const { taxFor } = require('./tax');

function total(net, code) {
  return net + taxFor(net, findRegion(code));
}

console.log(total(40, 'UK'));
