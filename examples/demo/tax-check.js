// A failing test, for node:test: no region has the code 'UK'.
const assert = require('node:assert');
const { test } = require('node:test');
const { findRegion } = require('./regions');
const { taxFor } = require('./tax');

test('adds the tax of the region', () => {
  assert.equal(taxFor(40, findRegion('UK')), 8);
});
