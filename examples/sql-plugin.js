// A plugin that shows the failing SQL of a database error, with a caret where the server stopped.
const { StyledError, css, h } = require('styled-error');

const sqlPlugin = {
  name: 'sql',
  section({ properties: { query, position } }) {
    if (typeof query !== 'string') return;
    // PostgreSQL counts the position from 1, over the whole text.
    const before = query.slice(0, position - 1).split('\n');
    const lines = query.split('\n').map((line) => h('sql-line', null, line));
    if (position)
      lines.splice(before.length, 0, h('sql-caret', null, `${' '.repeat(before.at(-1).length)}^`));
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

// An error with the fields that a PostgreSQL client gives it.
const error = Object.assign(new Error('column "emial" does not exist'), {
  code: '42703',
  query: 'SELECT id, emial\nFROM users\nWHERE id = $1',
  position: '12',
});

console.log(new StyledError({ source: false }).use(sqlPlugin).render(error));
