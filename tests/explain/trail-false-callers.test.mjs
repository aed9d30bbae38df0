// Programs that only look like a known way. No step may blame the innocent line.
import { expect, test } from 'vitest';
import { trailsOf } from '../support/trails.mjs';

test('callers', async () => {
  const trails = await trailsOf({
    'a shadowed name': `const user = undefined;
        function show(user) { return user.name; }
        show(JSON.parse('null'));`,
    'two callers': `function show(user) { return user.name; }
        if (process.pid < 0) show(undefined);
        show([][0]);`,
    recursion: `function last(node) { return last(node.next); }
        last({ next: {} });`,
    'a wrapper that swaps the arguments': `const swap = (action) => (a, b) => action(b, a);
        const show = swap((user, other) => user.name);
        show({}, undefined);`,
    bind: `function show(user, other) { return user.name; }
        const bound = [show].map((one) => one.bind(JSON.parse('1'), undefined))[0];
        bound();`,
    'bind through a spread': `function show(user, other) { return user.name; }
        const bound = show.bind(...[null, undefined]);
        Object.freeze([bound]).at(0)({});`,
    'a Proxy': `function show(user) { return user.name; }
        const wrapped = new Proxy(show, { apply: (target) => target(undefined) });
        wrapped({});`,
    apply: `function show(user) { return user.name; }
        show.apply(undefined, []);`,
    'Reflect.apply': `function show(user) { return user.name; }
        Reflect.apply(show, undefined, []);`,
    'a skipped frame': `globalThis.setUp = (errors) => errors.skip((frame) => frame.what === 'middle');
        function show(user) { return user.name; }
        function middle(user) { return show(user.boss); }
        middle({});`,
    'a reassigned parameter': `function show(user) { user = user.boss;
        return user.name; }
        show({});`,
    'a write through arguments': `function show(user) { arguments[0] = undefined;
        return user.name; }
        show(process.pid < 0 ? undefined : {});`,
    'a setter': `const form = { set user(user) { user.name; } };
        function fill() { form.user = undefined; }
        fill(null);`,
    'a getter that gives the callee': `const api = { get run() { return this.tool.run; } };
        api.run(undefined);`,
    'methods of one name': `class A { show(user) { return user.name; } }
        class B { show(user) { return user; } }
        new B().show(undefined);
        setImmediate(new A().show);`,
    'a replaced method': `const api = { load() { return undefined; } };
        Object.assign(api, { load: () => [][0] });
        api.load().name;`,
    'a method replaced on the prototype': `class Api { load(id) { if (id) return {}; } }
        Api.prototype.load = () => [][0];
        new Api().load().name;`,
    'an overridden method': `class Base { load() {} show() { return this.load().name; } }
        class Child extends Base { load() { return [][0]; } }
        new Child().show();`,
    finally: `function load() { try { return undefined; } finally { return [][0]; } }
        load().name;`,
    'a find that is not a search': `const store = JSON.parse('{}');
        store.find = () => undefined;
        const user = store.find(() => true);
        user.name;`,
  });
  expect(trails).toMatchInlineSnapshot(`
  "a shadowed name:
    app.js:3 «JSON.parse('null')» passed as user
  two callers:
    app.js:3 «[][0]» is undefined when there is no such entry
  recursion:
    app.js:1 «node.next» passed as node
    app.js:2 «{}» has no "next"
  a wrapper that swaps the arguments:
    app.js:1 «b» passed as user
    app.js:3 «undefined» passed as b
  bind: silent
  bind through a spread: silent
  a Proxy: silent
  apply: silent
  Reflect.apply: silent
  a skipped frame:
    app.js:3 «user.boss» passed as user
    app.js:4 «{}» has no "boss"
  a reassigned parameter:
    app.js:3 «{}» has no "boss"
  a write through arguments: silent
  a setter: silent
  a getter that gives the callee:
    app.js:1 «{ get run() { return this.tool.run; } }» has no "tool"
  methods of one name: silent
  a replaced method: silent
  a method replaced on the prototype: silent
  an overridden method:
    app.js:2 «[][0]» is undefined when there is no such entry
  finally: silent
  a find that is not a search:
    app.js:3 «store.find(() => true)» assigned to user"
`);
});
