'use strict';
// The preload: node --require styled-error/start app.js
require('./dist/preload.js').preload(() => require('./dist/library.js'));
