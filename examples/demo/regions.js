const regions = [
  { code: 'DE', rate: 0.19 },
  { code: 'GB', rate: 0.2 },
];

function findRegion(code) {
  return regions.find((region) => region.code === code);
}

module.exports = { findRegion };
