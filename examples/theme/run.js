const path = require('node:path');
const StyledError = require('styled-error');

const se = new StyledError({ theme: path.join(__dirname, 'ocean.css') });

try {
  new URL('not a URL');
} catch (error) {
  console.log(se.render(error));
}
