function taxFor(net, region) {
  return net * region.rate;
}

module.exports = { taxFor };
