// The preload, for those who name it by its path. "styled-error/start" leads straight to the same file.
require('./dist/start.js');
