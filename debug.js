// The debug preload, for those who name it by its path. "styled-error/debug" leads straight to the same file.
require('./dist/debug.js');
