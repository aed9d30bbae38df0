// A plugin that shows the failing SQL of an Oracle error, with a caret where the server stopped.
// PostgreSQL, MySQL and SQLite need none: their queries are drawn already.
const { StyledError, css, h } = require('styled-error');

const sqlPlugin = {
  name: 'sql',
  section({ properties: { query, offset } }) {
    if (typeof query !== 'string') return;
    // Oracle counts the offset from 0, over the whole text.
    const before = query.slice(0, offset).split('\n');
    const lines = query.split('\n').map((line) => h('sql-line', null, line));
    if (offset) lines.splice(before.length, 0, h('sql-caret', null, `${' '.repeat(before.at(-1).length)}^`));
    return h('query', null, lines);
  },
  style: css`
    query {
      margin-top: 1;
      padding-left: 1;
      border-left: heavy blue;
      white-space: pre;
    }
    query > * {
      display: block;
    }
    sql-caret {
      color: red;
    }
    property[name='query'] {
      display: none;
    }
  `,
};

// An error with the fields that node-oracledb gives it, and the query that the app has added.
const error = Object.assign(new Error('ORA-00904: "EMIAL": invalid identifier'), {
  code: 'ORA-00904',
  query: 'SELECT id, emial\nFROM users\nWHERE id = :id',
  offset: 11,
});

console.log(new StyledError({ source: false }).use(sqlPlugin).render(error));
